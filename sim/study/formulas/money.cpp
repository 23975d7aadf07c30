#include "sim/study/formulas/money.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace evram::study {
namespace {

namespace tally = engine::tally;
using engine::Columns;
using model::Item;
using model::Quantity;

/// Over the window.
struct Account {
  Sum revenue;
  std::array<Sum, model::item_count> costs;

  void pay(Item item, const Sum& sum) { costs[static_cast<int>(item)] = costs[static_cast<int>(item)] + sum; }

  void pay_for_repairs(const Columns& block, double hourly) {
    pay(Item::repairs, hourly * column(block.first + tally::repair_hours));
    if (block.upkeep > 0) pay(Item::parts, column(block.upkeep + tally::upkeep::part_costs));
  }

  Sum cost() const { return std::accumulate(costs.begin(), costs.end(), Sum()); }
};

Account account_of(const model::Fleet& fleet, const Columns& columns) {
  const model::Prices& prices = *fleet.prices;
  Account account{prices.revenue * column(columns.first + tally::service_hours)};
  account.pay_for_repairs(columns, prices.repair);
  for (int label = 0; label < std::ssize(prices.watch); ++label)
    account.pay(Item::watched,
                prices.watch[label] / machines_with(*fleet.vehicle, label) * column(columns.watch + label));
  if (fleet.ageing) {
    account.pay(Item::packs, fleet.ageing->cost * column(columns.ageing + tally::ageing::replaced) +
                                 fleet.ageing->failure_cost * column(columns.ageing + tally::ageing::worn));
  }
  if (!fleet.timetable) return account;
  const auto duties = [&](int place) { return column(columns.duties + place); };
  account.revenue = prices.revenue * duties(tally::duties::on_duty_hours);
  account.pay(Item::penalties,
              prices.missed_duty * (duties(tally::duties::no_vehicle) + duties(tally::duties::no_charge)));
  if (const auto& fade = fleet.timetable->battery.fade)
    account.pay(Item::packs, fade->cost * duties(tally::duties::replacements));
  return account;
}

Account account_of(const model::Station& station, const Columns& columns, double window) {
  const model::StationPrices& prices = *station.prices;
  const auto energy = [&](int place) { return column(columns.energy + place); };
  Account account;
  account.pay_for_repairs(columns, prices.repair);
  if (station.visitors) {
    for (const int lost : {tally::visits::turned_away, tally::visits::gave_up, tally::visits::failed_to_start})
      account.pay(Item::penalties, prices.lost_customer * column(columns.visits + lost));
  }
  if (!station.power) return account;
  account.revenue = prices.revenue * energy(tally::energy::delivered);
  account.pay(Item::energy, energy(tally::energy::bill));
  for (int kind = 0; station.supply && kind < model::plant::count; ++kind) {
    const auto& plant = station.supply->plants[kind];
    if (!plant) continue;
    account.pay_for_repairs(columns.of_plant(kind), prices.repair);
    account.pay(Item::upkeep, {plant->upkeep * window});
    if (kind != model::plant::diesel) continue;
    // Where its life is in hours of running, its replacements are paid for as it wears.
    account.pay(Item::upkeep, (plant->running_upkeep + plant->replacement / plant->running_life) *
                                  energy(tally::energy::diesel_hours));
    account.pay(Item::fuel, station.supply->diesel.fuel_price * energy(tally::energy::fuel));
  }
  return account;
}

double discounted(const model::Supply& supply, double years) { return std::pow(1 + supply.discount, -years); }

/// What 1 at the end of each year of the project is worth now.
double annuity(const model::Supply& supply) {
  return supply.discount == 0 ? supply.years : (1 - discounted(supply, supply.years)) / supply.discount;
}

/// Capital and replacements, less the worth of the life that is left at the end.
double investment(const model::Supply& supply) {
  double sum = 0;
  for (int kind = 0; kind < model::plant::count; ++kind) {
    const auto& plant = supply.plants[kind];
    if (plant) sum += plant->capital;
    if (!plant || plant->life == model::unlimited) continue;
    const double life = plant->life / model::hours_per_year;
    const auto lives = static_cast<int>(std::ceil(supply.years / life - 1e-9));
    for (int renewal = 1; renewal < lives; ++renewal) sum += plant->replacement * discounted(supply, renewal * life);
    sum -= plant->replacement * (lives - supply.years / life) * discounted(supply, supply.years);
  }
  return sum;
}

}  // namespace

std::optional<Formula> money_formula(const engine::Plan& plan, const model::Measure& measure) {
  if (!unit(measure.quantity).starts_with("money")) return std::nullopt;
  const model::Scenario& scenario = plan.scenario();
  const Columns& columns = plan.columns(measure.kind, measure.subject);
  const double window = scenario.run.window(), years = window / model::hours_per_year;
  const Account account = measure.kind == model::Kind::fleet
                              ? account_of(scenario.fleets[measure.subject], columns)
                              : account_of(scenario.stations[measure.subject], columns, window);
  const auto over = [&](Sum top, Sum bottom) {
    return Formula{columns.island, std::move(top), std::move(bottom), analytics::Range::any};
  };
  switch (measure.quantity) {
    case Quantity::revenue: return over(account.revenue, {years});
    case Quantity::cost: return over(account.cost(), {years});
    case Quantity::cost_by: return over(account.costs[measure.label], {years});
    case Quantity::profit: return over(account.revenue + -1 * account.cost(), {years});
    default: break;
  }
  const model::Supply& supply = *scenario.stations[measure.subject].supply;
  const Sum present = Sum{investment(supply) * years} + annuity(supply) * account.cost();
  if (measure.quantity == Quantity::net_present_cost) return over(present, {years});
  return over(present, annuity(supply) * column(columns.energy + tally::energy::delivered));
}

}  // namespace evram::study
