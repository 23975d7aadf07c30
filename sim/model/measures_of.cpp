// Which measures a subject has, in the order in which they are shown.
#include <algorithm>

#include "sim/model/measure.hpp"

namespace evram::model {
namespace {

using enum Quantity;

struct List : std::vector<Quantity> {
  void add(std::initializer_list<Quantity> more) { insert(end(), more); }

  void add_if(bool wanted, std::initializer_list<Quantity> more) {
    if (wanted) add(more);
  }
};

void add_duties(List& list, const Fleet& fleet) {
  const Timetable& timetable = *fleet.timetable;
  list.add({missed_duties, missed_by, days_with_miss});
  list.add_if(timetable.tolerated_delay > 0, {late_duties});
  list.add_if(can_fail(*fleet.vehicle), {broken_duties});
  list.add({on_duty, energy_used, energy_charged});
  list.add_if(timetable.battery.fade.has_value(), {capacity, pack_replacements});
}

List of_fleet(const Scenario& scenario, const Fleet& fleet) {
  List list;
  const bool queues = fleet.needs_charge() && fleet.station;
  const bool fails = !fleet.vehicle->empty();
  list.add({availability, broken, waiting, charging});
  if (fleet.timetable) add_duties(list, fleet);
  list.add_if(fleet.ladder != nullptr, {level});
  list.add_if(fleet.ageing != nullptr, {pack_replacements, pack_failures, pack_life, pack_age, pack_age_at});
  list.add_if(queues && (scenario.stations[*fleet.station].grid || scenario.stations[*fleet.station].supply),
              {waiting_in_outage});
  list.add_if(fleet.required.has_value(), {enough});
  list.add({failures});
  list.add_if(has_maintenance(*fleet.vehicle), {planned_stops, maintenance});
  list.add_if(fails, {mean_up_time, mean_down_time});
  list.add_if(has_repairable_part(*fleet.vehicle), {repair_hours});
  list.add_if(fleet.needs_charge(), {charges});
  list.add_if(queues, {mean_wait});
  list.add_if(fleet.vehicle->causes.size() > 1, {broken_by});
  list.add({watch});
  list.add_if(fleet.prices.has_value(), {revenue, cost, profit, cost_by});
  list.add({availability_at, reliability_at});
  list.add_if(fails, {maintainability});
  list.add_if(fleet.timetable != nullptr, {missed_by_duty});
  return list;
}

void add_visitors(List& list, const Visitors& visitors) {
  list.add({turned_away});
  list.add_if(!is_never(visitors.patience), {gave_up});
  list.add_if(visitors.start_failure > 0, {failed_to_start});
  list.add({first_attempt_success, mean_wait, wait_p50, wait_p90, wait_p95, waited_within});
}

void add_supply(List& list, const Station& station) {
  const Supply& supply = *station.supply;
  list.add_if(supply.has(plant::solar), {solar_energy, solar_by_month});
  list.add_if(supply.has(plant::wind), {wind_energy, wind_by_month});
  list.add_if(supply.has(plant::diesel), {diesel_energy, diesel_by_month, diesel_hours, fuel});
  list.add_if(supply.connection.exists, {grid_energy, grid_by_month});
  list.add_if(supply.has(plant::storage), {storage_energy});
  list.add_if(supply.connection.sell.has_value(), {energy_sold});
  list.add({energy_curtailed, energy_not_served, renewable_share, co2});
  list.add_if(station.grid.has_value(), {ride_through});
  list.add({plant_availability});
}

List of_station(const Scenario& scenario, const Station& station) {
  List list;
  list.add({uptime, charger_availability, utilisation, queue_length, failures, watch});
  list.add_if(has_maintenance(*station.charger), {planned_stops, maintenance});
  if (station.visitors) add_visitors(list, *station.visitors);
  list.add_if(station.rules != nullptr, {us_uptime, uk_uptime});
  list.add_if(station.rules && scenario.run.whole_years() > 0, {port_misses_us, any_port_misses_us, network_misses_uk});
  list.add_if(station.power != nullptr, {energy_delivered, energy_drawn, peak_power});
  if (station.supply) add_supply(list, station);
  list.add_if(station.prices != nullptr, {cost, cost_by});
  list.add_if(station.prices && station.prices->revenue > 0, {revenue, profit});
  list.add_if(station.prices && station.supply, {net_present_cost, cost_per_kwh});
  return list;
}

List quantities(const Scenario& scenario, Kind kind, int subject) {
  if (kind == Kind::fleet) return of_fleet(scenario, scenario.fleets[subject]);
  if (kind == Kind::station) return of_station(scenario, scenario.stations[subject]);
  List list;
  list.add_if(kind == Kind::grid, {availability, outages, mean_down_time, saifi, saidi, caidi, asai, watch});
  list.add_if(kind == Kind::workshop, {utilisation, queue_length, mean_wait});
  list.add_if(kind == Kind::workshop && !scenario.workshops[subject].spares.empty(), {stockouts, spare_wait});
  return list;
}

bool pays_for(const Fleet& fleet, Item item) {
  const Prices& prices = *fleet.prices;
  switch (item) {
    case Item::repairs: return prices.repair > 0;
    case Item::parts: return has_part_costs(*fleet.vehicle);
    case Item::watched: return std::ranges::any_of(prices.watch, [](double price) { return price > 0; });
    case Item::packs: return fleet.ageing || (fleet.timetable && fleet.timetable->battery.fade);
    default: return item == Item::penalties && prices.missed_duty > 0;
  }
}

bool pays_for(const Station& station, Item item) {
  const StationPrices& prices = *station.prices;
  switch (item) {
    case Item::repairs: return prices.repair > 0;
    case Item::parts: return has_part_costs(*station.charger) || station.supply;
    case Item::energy: return prices.energy.mean() != 0 || (station.supply && station.supply->connection.sell);
    case Item::fuel: return station.supply && station.supply->has(plant::diesel);
    case Item::upkeep: return station.supply != nullptr;
    default: return item == Item::penalties && prices.lost_customer > 0;
  }
}

bool has_label(const Scenario& scenario, const Measure& measure) {
  if (measure.quantity == plant_availability) return scenario.stations[measure.subject].supply->has(measure.label);
  if (measure.quantity != cost_by) return true;
  const auto item = static_cast<Item>(measure.label);
  return measure.kind == Kind::fleet ? pays_for(scenario.fleets[measure.subject], item)
                                     : pays_for(scenario.stations[measure.subject], item);
}

}  // namespace

std::vector<Measure> measures_of(const Scenario& scenario, Kind kind, int subject) {
  std::vector<Measure> measures;
  for (const Quantity quantity : quantities(scenario, kind, subject)) {
    Measure measure{kind, subject, quantity};
    if (!has_labels(quantity)) measures.push_back(measure);
    const int labels = label_count(scenario, measure);
    for (measure.label = 0; measure.label < labels; ++measure.label)
      if (has_label(scenario, measure)) measures.push_back(measure);
  }
  return measures;
}

std::vector<Measure> measures_of(const Scenario& scenario) {
  std::vector<Measure> measures;
  for (const Kind kind : kinds) {
    for (int subject = 0; subject < subject_count(scenario, kind); ++subject) {
      const auto own = measures_of(scenario, kind, subject);
      measures.insert(measures.end(), own.begin(), own.end());
    }
  }
  return measures;
}

}  // namespace evram::model
