#include "sim/engine/plan/cost.hpp"

#include <algorithm>

namespace evram::engine {
namespace {

/// The mean time in which a leaf sets two timers.
double cycle_time(const model::Leaf& leaf) {
  if (!leaf.machine) return mean(leaf.part.failure) + mean(leaf.part.repair);
  double rate = 0;
  for (const auto& transition : leaf.machine->transitions)
    if (transition.from == leaf.machine->start) rate += 1 / mean(transition.time);
  return 1 / rate;
}

/// Timers set for one unit in a replication, as if nothing ever waited.
double timers_set(const model::Block& block, double horizon) {
  double count = 0;
  for (const model::Leaf& leaf : block.leaves) count += 1 + 2 * horizon / cycle_time(leaf);
  return count;
}

double block_events(const model::Scenario& scenario, const Island& island) {
  const double horizon = scenario.run.horizon;
  double events = island.grid ? timers_set(*scenario.grids[*island.grid].block, horizon) : 0;
  for (const int index : island.stations) {
    const model::Station& station = scenario.stations[index];
    events += station.chargers * timers_set(*station.charger, horizon);
    if (station.grid) events += timers_set(*scenario.grids[*station.grid].block, horizon);
  }
  for (const int index : island.fleets)
    events += scenario.fleets[index].size * timers_set(*scenario.fleets[index].vehicle, horizon);
  return events;
}

double hourly_arrivals(const model::Visitors& visitors) {
  return visitors.arrivals.mean() + std::ssize(visitors.log) / std::max(1.0, visitors.log_period);
}

double charging_events(const model::Scenario& scenario, const Island& island) {
  const double horizon = scenario.run.horizon;
  double events = 0;
  for (const int index : island.stations) {
    const model::Station& station = scenario.stations[index];
    if (station.visitors) events += 3 * horizon * hourly_arrivals(*station.visitors);
    if (station.supply && station.supply->weather) events += horizon;
  }
  for (const int index : island.fleets) {
    const model::Fleet& fleet = scenario.fleets[index];
    events += fleet.size * (1 + 2 * horizon / (mean(fleet.discharge) + mean(fleet.charge)));
    if (fleet.ladder) events += fleet.size * horizon * fleet.ladder->down.front();
    if (fleet.timetable) events += 3.0 * fleet.timetable->weekly_count() * horizon / model::hours_per_week;
  }
  return events;
}

}  // namespace

double estimate_cost(const model::Scenario& scenario, const Island& island) {
  const double blocks = block_events(scenario, island);
  const double charging = charging_events(scenario, island);
  switch (island.path) {
    case Path::independent: return 300 + blocks;
    case Path::counted: return 200 + 30 * blocks + charging;
    case Path::tracked: return 200 + 30 * blocks + 15 * charging;
    case Path::operations: break;
  }
  return 200 + 30 * blocks + 50 * charging;
}

}  // namespace evram::engine
