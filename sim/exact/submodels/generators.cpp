#include "sim/exact/submodels/generators.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

namespace plant = model::plant;

constexpr const char* generator_suffix = "/supply";

bool has_diesel(const model::Station& station) { return station.supply && station.supply->has(plant::diesel); }

// What the station draws with every charger at full power.
double full_power(const model::Station& station) {
  assert(station.power);
  return station.chargers * station.power->charger / station.power->efficiency;
}

// Whether the connection can power every charger, and any generator can power one and never waits for a crew.
bool is_standby_supply(const model::Station& station) {
  const model::Supply& supply = *station.supply;
  if (supply.connection.limit < full_power(station)) return false;
  if (!supply.has(plant::diesel)) return true;
  return supply.diesel.power >= station.power->charger && !station.workshop;
}

// A grid's block, with the generator added as a cold standby for all of it.
model::BlockPtr with_generator(model::Block block, const model::Supply& supply) {
  // The generator becomes the last leaf. Gates are numbered after the leaves, so each moves up by one.
  const int generator = block.leaf_count();
  const int grid = block.gates.empty() ? block.root() : block.root() + 1;
  for (model::Gate& gate : block.gates)
    for (int& member : gate.members)
      if (member >= generator) ++member;

  const model::Block& diesel = *supply.plants[plant::diesel]->block;
  model::Part part = diesel.empty() ? model::Part() : diesel.leaves[0].part;
  part.clock = model::Clock::calendar;  // the standby already stops it from ageing while it is idle
  block.leaves.push_back({static_cast<int>(block.causes.size()), part});
  block.causes.emplace_back("diesel");
  block.gates.push_back({"", 1, {grid, generator}, model::Standby{0, supply.diesel.start_failure}});
  return std::make_shared<const model::Block>(std::move(block));
}

}  // namespace

std::optional<std::string> supply_refusal(const model::Station& station, model::Features features) {
  if (auto note = refusal(features, supported::by_uptime_model)) return note;
  if (station.supply && !is_standby_supply(station)) return "the station has power of its own";
  return std::nullopt;
}

bool can_run_short(const model::Station& station) {
  if (!station.power) return false;
  double limit = station.power->site_limit;
  if (has_diesel(station)) limit = std::min(limit, station.supply->diesel.power);
  return limit < full_power(station);
}

std::optional<model::Scenario> with_generators_in_grids(const model::Scenario& scenario,
                                                        const model::FeatureUse& features) {
  std::optional<model::Scenario> rewritten;
  for (int index = 0; index < std::ssize(scenario.stations); ++index) {
    const model::Station& station = scenario.stations[index];
    if (!has_diesel(station) || !station.grid) continue;
    if (supply_refusal(station, features.of(model::Kind::station, index))) continue;
    const model::Block& grid = *scenario.grids[*station.grid].block;
    if (!can_fail(grid)) continue;
    if (!rewritten) rewritten = scenario;
    rewritten->stations[index].grid = static_cast<int>(rewritten->grids.size());
    rewritten->grids.push_back({station.name + generator_suffix, with_generator(grid, *station.supply)});
  }
  return rewritten;
}

bool has_generator(const model::Grid& grid) { return grid.name.ends_with(generator_suffix); }

}  // namespace evram::exact
