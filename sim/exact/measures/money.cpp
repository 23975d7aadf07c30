#include "sim/exact/measures/money.hpp"

#include <cassert>

#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

using model::hours_per_year;
using model::Item;
using model::Kind;

// The hours in a year of all the subject's vehicles or chargers together.
double unit_hours(const Figures& figures, Subject subject) {
  return unit_count(figures.scenario(), subject.kind, subject.index) * hours_per_year;
}

double parts_cost(Figures& figures, Subject subject) {
  return unit_hours(figures, subject) * figures.block(subject, Figure::parts_cost);
}

double labour_cost(Figures& figures, Subject subject, double hourly_price) {
  return unit_hours(figures, subject) * hourly_price * figures.block(subject, Figure::repairing);
}

double watched_cost(Figures& figures, Subject subject, const model::Prices& prices) {
  double hourly = 0;
  for (int label = 0; label < std::ssize(prices.watch); ++label)
    hourly += prices.watch[label] * figures.watch(subject, label);
  return unit_hours(figures, subject) * hourly;
}

double fleet_cost(Figures& figures, Subject subject, Item item) {
  require_support(figures.builder().features(subject), supported::by_fleet_money);
  const model::Fleet& fleet = figures.scenario().fleets[subject.index];
  switch (item) {
    case Item::repairs: return labour_cost(figures, subject, fleet.prices->repair);
    case Item::parts: return parts_cost(figures, subject);
    case Item::watched: return watched_cost(figures, subject, *fleet.prices);
    case Item::packs: {
      const PackAges ages = figures.pack_ages(subject.index);
      return fleet.size * (fleet.ageing->cost * ages.replacements + fleet.ageing->failure_cost * ages.failures);
    }
    case Item::penalties: throw Unsolved("vehicles follow a timetable");  // a fleet pays them for missed duties
    case Item::energy:
    case Item::fuel:
    case Item::upkeep: break;
  }
  throw Unsolved(needs_simulation);
}

double station_cost(Figures& figures, Subject subject, Item item) {
  const model::Features features = figures.builder().features(subject);
  require_support(features, supported::by_station_costs);
  const model::Station& station = figures.scenario().stations[subject.index];
  const model::StationPrices& prices = *station.prices;
  switch (item) {
    case Item::repairs: return labour_cost(figures, subject, prices.repair);
    case Item::parts: return parts_cost(figures, subject);
    case Item::penalties: {
      const Visits& visits = figures.visits(subject.index);
      return prices.lost_customer * (visits.leaving() - visits.served) * hours_per_year;
    }
    case Item::energy:
      require_support(features, supported::by_energy_cost);
      return prices.energy.mean() * figures.energy(subject.index) / station.power->efficiency;
    case Item::watched:
    case Item::packs:
    case Item::fuel:
    case Item::upkeep: break;
  }
  throw Unsolved(needs_simulation);
}

}  // namespace

double revenue(Figures& figures, Subject subject) {
  const model::Features features = figures.builder().features(subject);
  if (subject.kind == Kind::station) {
    require_support(features, supported::by_station_revenue);
    return figures.scenario().stations[subject.index].prices->revenue * figures.energy(subject.index);
  }
  assert(subject.kind == Kind::fleet);
  require_support(features, supported::by_fleet_money);
  const double price = figures.scenario().fleets[subject.index].prices->revenue;
  if (price == 0) return 0;
  return unit_hours(figures, subject) * price * figures.service(subject.index, Figure::in_service);
}

double cost(Figures& figures, Subject subject) {
  double sum = 0;
  for (const model::Measure& measure : measures_of(figures.scenario(), subject.kind, subject.index))
    if (measure.quantity == model::Quantity::cost_by)
      sum += cost_of(figures, subject, static_cast<Item>(measure.label));
  return sum;
}

double cost_of(Figures& figures, Subject subject, Item item) {
  if (subject.kind == Kind::fleet) return fleet_cost(figures, subject, item);
  assert(subject.kind == Kind::station);
  return station_cost(figures, subject, item);
}

}  // namespace evram::exact
