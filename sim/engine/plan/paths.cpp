// Each path but the general one lists the features that it supports. Add a feature to a list only with a test that
// holds that path to the general one.
#include "sim/engine/plan/paths.hpp"

namespace evram::engine {
namespace {

using model::Features;
using model::Kind;
using enum model::Feature;

/// Features, by the kind of subject that has them.
struct FeaturesByKind {
  Features fleets, stations, grids, workshops;

  bool is_within(const FeaturesByKind& supported) const {
    return fleets.is_within(supported.fleets) && stations.is_within(supported.stations) &&
           grids.is_within(supported.grids) && workshops.is_within(supported.workshops);
  }
};

/// What Equipment, which the tracked and counted paths share, does without knowing of charge.
constexpr Features of_blocks{redundancy, machine,         standby,        maintenance,
                             part_costs, general_failure, general_repair, general_transition};
constexpr Features of_workshops{shifts, notice, travel, spares};

/// Vehicles that charge by time have no charge level or departure to be sorted by, so every order is first come, first
/// served. Nor do they buy energy.
constexpr Features of_plain_stations{grid, workshop, queue_order, prices, varying_energy_price};

constexpr FeaturesByKind tracked_supports{
    .fleets = of_blocks + Features{use_clock, timed_charging, general_charging, required_count, workshop, prices},
    .stations = of_blocks + of_plain_stations + Features{use_clock},
    .grids = of_blocks,
    .workshops = of_workshops};

/// Counts suffice when every working vehicle is as likely to break as any other, and no block feels the charging.
constexpr FeaturesByKind counted_supports{
    .fleets = {part_costs, general_repair, timed_charging, required_count, workshop, prices},
    .stations = of_blocks + of_plain_stations,
    .grids = of_blocks,
    .workshops = of_workshops};

constexpr FeaturesByKind independent_supports{.fleets = {redundancy, prices}};

FeaturesByKind used_by(const model::Scenario& scenario, const model::FeatureUse& features, const Island& island) {
  FeaturesByKind used;
  for (const int fleet : island.fleets) used.fleets += features.of(Kind::fleet, fleet);
  for (const int station : island.stations) {
    used.stations += features.of(Kind::station, station);
    if (const auto replayed = scenario.stations[station].grid) used.grids += features.of(Kind::grid, *replayed);
  }
  if (island.grid) used.grids += features.of(Kind::grid, *island.grid);
  for (const int subject : island.workshops) used.workshops += features.of(Kind::workshop, subject);
  return used;
}

bool has_independent_vehicles(const Island& island, const model::Fleet& fleet) {
  return island.stations.empty() && island.workshops.empty() && !fleet.vehicle->empty() &&
         fleet.vehicle->leaf_count() <= most_independent_parts;
}

}  // namespace

std::string_view name(Path path) {
  switch (path) {
    case Path::tracked: return "tracked";
    case Path::counted: return "counted";
    case Path::operations: return "operations";
    case Path::independent: return "independent";
  }
  return "";
}

Path choose_path(const model::Scenario& scenario, const model::FeatureUse& features, const Island& island,
                 bool fast_paths) {
  const FeaturesByKind used = used_by(scenario, features, island);
  if (fast_paths && island.fleets.size() == 1) {
    const model::Fleet& fleet = scenario.fleets[island.fleets[0]];
    if (used.is_within(independent_supports) && has_independent_vehicles(island, fleet)) return Path::independent;
    if (used.is_within(counted_supports) && fleet.needs_charge()) return Path::counted;
  }
  return used.is_within(tracked_supports) ? Path::tracked : Path::operations;
}

}  // namespace evram::engine
