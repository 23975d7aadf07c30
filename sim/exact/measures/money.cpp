#include "sim/exact/measures/money.hpp"

namespace evram::exact {
namespace {

using model::hours_per_year;
using model::Item;
using model::Kind;

double unit_hours(const Figures& figures, Subject subject) {
  return unit_count(figures.scenario, subject.kind, subject.index) * hours_per_year;
}

double repair_cost(Figures& figures, Subject subject, Item item, double hourly) {
  if (item == Item::parts) return unit_hours(figures, subject) * figures.block(subject, Figure::parts_cost);
  return unit_hours(figures, subject) * hourly * figures.block(subject, Figure::repairing);
}

double fleet_cost(Figures& figures, Subject subject, Item item) {
  const model::Fleet& fleet = figures.scenario.fleets[subject.index];
  if (item == Item::parts || item == Item::repairs) return repair_cost(figures, subject, item, fleet.prices->repair);
  if (item == Item::packs) {
    const PackAges ages = figures.ages(subject.index);
    return fleet.size * (fleet.ageing->cost * ages.replaced + fleet.ageing->failure_cost * ages.worn);
  }
  if (item != Item::watched) throw Unsolved("vehicles follow a timetable");
  double hourly = 0;
  for (int label = 0; label < std::ssize(fleet.prices->watch); ++label)
    hourly += fleet.prices->watch[label] * figures.watch(subject, label);
  return unit_hours(figures, subject) * hourly;
}

double station_cost(Figures& figures, Subject subject, Item item) {
  const model::Station& station = figures.scenario.stations[subject.index];
  const model::StationPrices& prices = *station.prices;
  if (station.supply) throw Unsolved("the station has power of its own");
  if (item == Item::parts || item == Item::repairs) return repair_cost(figures, subject, item, prices.repair);
  if (item == Item::penalties) {
    const Visits& visits = figures.visits(subject.index);
    return prices.lost_customer * (visits.leaving() - visits.served) * hours_per_year;
  }
  if (!prices.energy.is_constant()) throw Unsolved("the price of energy changes through the week");
  return prices.energy.mean() * figures.energy(subject.index) / station.power->efficiency;
}

}  // namespace

double revenue(Figures& figures, Subject subject) {
  if (subject.kind == Kind::station)
    return figures.scenario.stations[subject.index].prices->revenue * figures.energy(subject.index);
  const double price = figures.scenario.fleets[subject.index].prices->revenue;
  return price == 0 ? 0 : unit_hours(figures, subject) * price * figures.service(subject.index, Figure::in_service);
}

double cost(Figures& figures, Subject subject) {
  double sum = 0;
  for (const model::Measure& measure : measures_of(figures.scenario, subject.kind, subject.index))
    if (measure.quantity == model::Quantity::cost_by)
      sum += cost_of(figures, subject, static_cast<Item>(measure.label));
  return sum;
}

double cost_of(Figures& figures, Subject subject, Item item) {
  return (subject.kind == Kind::fleet ? fleet_cost : station_cost)(figures, subject, item);
}

}  // namespace evram::exact
