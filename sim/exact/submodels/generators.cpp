#include "sim/exact/submodels/generators.hpp"

#include <algorithm>

namespace evram::exact {
namespace {

namespace plant = model::plant;

double full_power(const model::Station& station) {
  return station.chargers * station.power->charger / station.power->efficiency;
}

model::BlockPtr with_generator(model::Block block, const model::Supply& supply) {
  const int generator = block.leaf_count(), grid = block.root() + !block.gates.empty();
  const model::Block& own = *supply.plants[plant::diesel]->block;
  for (model::Gate& gate : block.gates)
    for (int& member : gate.members) member += member >= generator;
  block.leaves.push_back({static_cast<int>(block.causes.size()), own.empty() ? model::Part() : own.leaves[0].part});
  block.leaves.back().part.clock = model::Clock::calendar;  // an idle member does not age
  block.causes.emplace_back("diesel");
  block.gates.push_back({"", 1, {grid, generator}, model::Standby{0, supply.diesel.start_failure}});
  return std::make_shared<const model::Block>(std::move(block));
}

}  // namespace

bool has_standby_supply(const model::Station& station) {
  const model::Supply& supply = *station.supply;
  const bool has_more = supply.has(plant::solar) || supply.has(plant::wind) || supply.has(plant::storage);
  if (has_more || !supply.connection.exists || supply.connection.limit < full_power(station)) return false;
  return !supply.has(plant::diesel) ||
         (supply.diesel.power >= station.power->charger && supply.diesel.tank == model::unlimited && !station.workshop);
}

bool can_run_short(const model::Station& station) {
  if (!station.power) return false;
  const bool has_diesel = station.supply && station.supply->has(plant::diesel);
  return std::min(station.power->site_limit, has_diesel ? station.supply->diesel.power : model::unlimited) <
         full_power(station);
}

std::optional<model::Scenario> with_generators_in_grids(const model::Scenario& scenario) {
  std::optional<model::Scenario> backed;
  for (std::size_t index = 0; index < scenario.stations.size(); ++index) {
    const model::Station& station = scenario.stations[index];
    if (!station.supply || !station.supply->has(plant::diesel) || !station.grid || !has_standby_supply(station)) continue;
    const model::Block& grid = *scenario.grids[*station.grid].block;
    if (!can_fail(grid)) continue;
    if (!backed) backed = scenario;
    backed->stations[index].grid = static_cast<int>(backed->grids.size());
    backed->grids.push_back({station.name + "/supply", with_generator(grid, *station.supply)});
  }
  return backed;
}

bool has_generator(const model::Grid& grid) { return grid.name.ends_with("/supply"); }

}  // namespace evram::exact
