// Each struct is taken apart here into all its members, so a new member does not compile until it has been considered.
// Give it a Feature unless it can change no result, or lies within a feature that only the general engine supports.
#include "sim/model/features.hpp"

#include <algorithm>

namespace evram::model {
namespace {

using model::features_of;  // of a block

Features features_of(Clock clock) {
  switch (clock) {
    case Clock::calendar: break;
    case Clock::use: return {Feature::use_clock};
  }
  return {};
}

Features features_of(const Part& part) {
  const auto& [failure, repair, clock, cost, maintenance] = part;
  Features used = features_of(clock);
  used.add_if(!is_memoryless(failure), Feature::general_failure);
  used.add_if(!is_memoryless(repair), Feature::general_repair);
  used.add_if(maintenance.has_value(), Feature::maintenance);
  used.add_if(cost > 0 || (maintenance && maintenance->cost > 0), Feature::part_costs);
  return used;
}

Features features_of(const Machine& machine) {
  const auto& [states, start, down, transitions, watches, is_timetable] = machine;
  Features used{Feature::machine};
  for (const auto& [from, to, time] : transitions) used.add_if(!is_memoryless(time), Feature::general_transition);
  return used;
}

Features features_of(const Gate& gate) {
  const auto& [name, need, members, standby] = gate;
  Features used;
  used.add_if(need != std::ssize(members), Feature::redundancy);
  if (standby) {
    [[maybe_unused]] const auto& [idle_ageing, start_failure] = *standby;
    used.add(Feature::standby);
  }
  return used;
}

Features features_of(const Prices& prices) {
  [[maybe_unused]] const auto& [revenue, repair, watch, missed_duty] = prices;
  return {Feature::prices};
}

Features features_of(const Ladder& ladder) {
  [[maybe_unused]] const auto& [levels, down, regain, up, switches, first] = ladder;
  return {Feature::ladder};
}

Features features_of(const Ageing& ageing) {
  [[maybe_unused]] const auto& [hazards, ages, cost, failure_cost] = ageing;
  return {Feature::pack_ageing};
}

Features features_of(const Fleet& fleet) {
  const auto& [name, size, vehicle, discharge, charge, station, workshop, required, prices, timetable, ladder, ageing] =
      fleet;
  Features used = features_of(*vehicle);
  if (!is_never(discharge)) {
    used.add(Feature::timed_charging);
    used.add_if(!is_memoryless(discharge) || !is_memoryless(charge), Feature::general_charging);
  }
  used.add_if(workshop.has_value(), Feature::workshop);
  used.add_if(required.has_value(), Feature::required_count);
  used.add_if(timetable != nullptr, Feature::timetable);
  if (prices) used += features_of(*prices);
  if (ladder) used += features_of(*ladder);
  if (ageing) used += features_of(*ageing);
  return used;
}

bool is_flat(const Band& band) {
  const auto& [top, power, efficiency] = band;
  return power == unlimited && efficiency == 1;
}

Features features_of(const Power& power) {
  const auto& [charger, site_limit, efficiency, taper, sharing] = power;
  Features used{Feature::power};
  used.add_if(site_limit != unlimited, Feature::site_limit);
  used.add_if(!std::ranges::all_of(taper, is_flat), Feature::taper);
  used.add_if(sharing != Sharing::equal, Feature::ordered_sharing);
  return used;
}

Features features_of(const Visitors& visitors) {
  const auto& [arrivals, stay, energy, log, log_period, waiting_room, patience, start_failure, attempts] = visitors;
  Features used{Feature::visitors};
  used.add_if(!arrivals.is_constant(), Feature::varying_arrivals);
  used.add_if(!log.empty(), Feature::visitor_log);
  used.add_if(!is_never(energy), Feature::visitor_energy);
  used.add_if(waiting_room.has_value(), Feature::waiting_room);
  used.add_if(!is_never(patience), Feature::patience);
  used.add_if(start_failure > 0, Feature::start_failure);
  return used;
}

Features features_of(const UptimeRules& rules) {
  [[maybe_unused]] const auto& [network, port, average] = rules;
  return {Feature::uptime_rules};
}

Features features_of(const StationPrices& prices) {
  const auto& [repair, energy, lost_customer, revenue] = prices;
  Features used{Feature::prices};
  used.add_if(!energy.is_constant(), Feature::varying_energy_price);
  return used;
}

Features features_of(const Diesel& diesel) {
  const auto& [power, minimum_load, start_failure, idle_fuel, fuel_slope, tank, refill, fuel_price, co2] = diesel;
  Features used{Feature::diesel};
  used.add_if(tank != unlimited, Feature::fuel_tank);
  return used;
}

Features features_of(const Supply& supply) {
  const auto& [plants, solar, wind, diesel, storage, converter, connection, weather, years, discount] = supply;
  const auto& [is_connected, limit, sell, co2] = connection;
  Features used{Feature::supply};
  used.add_if(supply.has(plant::solar), Feature::solar);
  used.add_if(supply.has(plant::wind), Feature::wind);
  if (supply.has(plant::diesel)) used += features_of(diesel);
  used.add_if(supply.has(plant::storage), Feature::storage);
  used.add_if(supply.has(plant::converter), Feature::converter);
  used.add_if(!is_connected, Feature::off_grid);
  for (const std::optional<Plant>& equipment : plants)
    if (equipment) used += features_of(*equipment->block);
  return used;
}

Features features_of(const Station& station) {
  const auto& [name, chargers, charger, grid, workshop, order, power, visitors, rules, prices, supply] = station;
  Features used = features_of(*charger);
  used.add_if(grid.has_value(), Feature::grid);
  used.add_if(workshop.has_value(), Feature::workshop);
  used.add_if(order != Order::first_come, Feature::queue_order);
  if (power) used += features_of(*power);
  if (visitors) used += features_of(*visitors);
  if (rules) used += features_of(*rules);
  if (prices) used += features_of(*prices);
  if (supply) used += features_of(*supply);
  return used;
}

Features features_of(const Grid& grid) {
  const auto& [name, block] = grid;
  return features_of(*block);
}

Features features_of(const Workshop& workshop) {
  const auto& [name, crews, shifts, notice, travel, spares] = workshop;
  Features used;
  used.add_if(shifts.has_value(), Feature::shifts);
  used.add_if(notice.has_value(), Feature::notice);
  used.add_if(travel.has_value(), Feature::travel);
  used.add_if(!spares.empty(), Feature::spares);
  return used;
}

template <class Subject>
std::vector<Features> features_of_each(const std::vector<Subject>& subjects) {
  std::vector<Features> each;
  each.reserve(subjects.size());
  for (const Subject& subject : subjects) each.push_back(features_of(subject));
  return each;
}

}  // namespace

Features features_of(const Block& block) {
  const auto& [leaves, gates, copies, causes, watches] = block;
  Features used;
  for (const auto& [cause, part, machine] : leaves) {
    used += features_of(part);
    if (machine) used += features_of(*machine);
  }
  for (const Gate& gate : gates) used += features_of(gate);
  return used;
}

FeatureUse::FeatureUse(const Scenario& scenario) {
  const auto& [name, run, fleets, stations, grids, workshops] = scenario;
  [[maybe_unused]] const auto& [horizon, warmup, replications, seed, fast_paths, times, durations] = run;
  by_kind_[static_cast<int>(Kind::fleet)] = features_of_each(fleets);
  by_kind_[static_cast<int>(Kind::station)] = features_of_each(stations);
  by_kind_[static_cast<int>(Kind::grid)] = features_of_each(grids);
  by_kind_[static_cast<int>(Kind::workshop)] = features_of_each(workshops);
}

std::string_view describe(Feature feature) {
  switch (feature) {
    case Feature::redundancy: return "redundant parts";
    case Feature::machine: return "a state machine";
    case Feature::standby: return "a standby";
    case Feature::use_clock: return "parts that age by use";
    case Feature::maintenance: return "planned maintenance";
    case Feature::part_costs: return "priced parts";
    case Feature::general_failure: return "a time to failure that is not exponential";
    case Feature::general_repair: return "a repair time that is not exponential";
    case Feature::general_transition: return "a transition time that is not exponential";
    case Feature::workshop: return "a workshop";
    case Feature::prices: return "prices";
    case Feature::timed_charging: return "charging by time";
    case Feature::general_charging: return "a charge or discharge time that is not exponential";
    case Feature::required_count: return "a required number of vehicles";
    case Feature::timetable: return "a timetable";
    case Feature::ladder: return "a ladder of charge levels";
    case Feature::pack_ageing: return "packs that age by the year";
    case Feature::grid: return "a grid";
    case Feature::queue_order: return "a queue that is not first come, first served";
    case Feature::power: return "chargers with a power";
    case Feature::site_limit: return "a site limit";
    case Feature::taper: return "a taper";
    case Feature::ordered_sharing: return "power that is shared in order";
    case Feature::varying_energy_price: return "a price of energy that changes through the week";
    case Feature::uptime_rules: return "uptime rules";
    case Feature::visitors: return "visitors";
    case Feature::varying_arrivals: return "arrivals that change through the week";
    case Feature::visitor_log: return "a log of visits";
    case Feature::visitor_energy: return "visitors who want an energy";
    case Feature::waiting_room: return "a limited waiting room";
    case Feature::patience: return "visitors who give up";
    case Feature::start_failure: return "sessions that fail to start";
    case Feature::supply: return "power of its own";
    case Feature::solar: return "solar panels";
    case Feature::wind: return "wind turbines";
    case Feature::diesel: return "a generator";
    case Feature::fuel_tank: return "a fuel tank";
    case Feature::storage: return "storage";
    case Feature::converter: return "a converter";
    case Feature::off_grid: return "no grid connection";
    case Feature::shifts: return "shifts";
    case Feature::notice: return "a delay before a failure is known";
    case Feature::travel: return "travel to each job";
    case Feature::spares: return "a stock of spares";
  }
  return "an unknown feature";
}

}  // namespace evram::model
