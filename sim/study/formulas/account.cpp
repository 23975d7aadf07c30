#include "sim/study/formulas/account.hpp"

#include <cmath>
#include <numeric>

namespace evram::study {
namespace {

using model::Item;

WeightedSum priced(double price, engine::Column amount) { return price * WeightedSum(amount); }

void pay(Account& account, Item item, const WeightedSum& money) {
  WeightedSum& cost = account.costs[static_cast<int>(item)];
  cost = cost + money;
}

void pay_for_repairs(Account& account, const engine::BlockColumns& block, double hourly) {
  pay(account, Item::repairs, priced(hourly, block.repair_hours));
  if (block.upkeep) pay(account, Item::parts, block.upkeep->part_costs);
}

Account fleet_account(const model::Fleet& fleet, const engine::FleetColumns& columns) {
  const model::Prices& prices = *fleet.prices;
  Account account{priced(prices.revenue, fleet.timetable ? columns.duties->on_duty_hours : columns.service_hours)};
  pay_for_repairs(account, columns.block, prices.repair);
  for (int label = 0; label < std::ssize(prices.watch); ++label) {
    const double each_machine = prices.watch[label] / machines_with(*fleet.vehicle, label);
    pay(account, Item::watched, priced(each_machine, columns.block.watched_hours[label]));
  }
  if (fleet.ageing) {
    pay(account, Item::packs, priced(fleet.ageing->cost, columns.ageing->replaced));
    pay(account, Item::packs, priced(fleet.ageing->failure_cost, columns.ageing->worn_out));
  }
  if (!fleet.timetable) return account;
  pay(account, Item::penalties, priced(prices.missed_duty, columns.duties->no_vehicle));
  pay(account, Item::penalties, priced(prices.missed_duty, columns.duties->no_charge));
  if (const auto& fade = fleet.timetable->battery.fade)
    pay(account, Item::packs, priced(fade->cost, columns.duties->replacements));
  return account;
}

void pay_for_supply(Account& account, const model::Station& station, const engine::StationColumns& columns,
                    double window) {
  for (int kind = 0; kind < model::plant::count; ++kind) {
    const auto& plant = station.supply->plants[kind];
    if (!plant) continue;
    pay_for_repairs(account, columns.supply->plants[kind], station.prices->repair);
    pay(account, Item::upkeep, plant->upkeep * window);
    if (kind != model::plant::diesel) continue;
    // Where its life is in hours of running, its replacements are paid for as it wears.
    const double hourly = plant->running_upkeep + plant->replacement / plant->running_life;
    pay(account, Item::upkeep, priced(hourly, columns.energy->diesel_hours));
    pay(account, Item::fuel, priced(station.supply->diesel.fuel_price, columns.energy->fuel));
  }
}

Account station_account(const model::Station& station, const engine::StationColumns& columns, double window) {
  const model::StationPrices& prices = *station.prices;
  Account account;
  pay_for_repairs(account, columns.block, prices.repair);
  if (const auto& visits = columns.visits) {
    for (const engine::Column lost : {visits->turned_away, visits->gave_up, visits->failed_to_start})
      pay(account, Item::penalties, priced(prices.lost_customer, lost));
  }
  if (!station.power) return account;
  account.revenue = priced(prices.revenue, columns.energy->delivered);
  pay(account, Item::energy, columns.energy->bill);
  if (station.supply) pay_for_supply(account, station, columns, window);
  return account;
}

double discounted(const model::Supply& supply, double years) { return std::pow(1 + supply.discount, -years); }

}  // namespace

WeightedSum Account::cost() const { return std::accumulate(costs.begin(), costs.end(), WeightedSum()); }

Account account_of(const engine::Plan& plan, model::Kind kind, int subject) {
  const model::Scenario& scenario = plan.scenario();
  if (kind == model::Kind::fleet) return fleet_account(scenario.fleets[subject], plan.fleet_columns(subject));
  return station_account(scenario.stations[subject], plan.station_columns(subject), scenario.run.window());
}

double annuity(const model::Supply& supply) {
  return supply.discount == 0 ? supply.years : (1 - discounted(supply, supply.years)) / supply.discount;
}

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

}  // namespace evram::study
