// A part of a scenario that can be simulated by itself.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace evram::engine {

/// The ways to simulate an island.
enum class Path {
  tracked,      // fleets that discharge and charge by time: every vehicle, charger and part has its own timer
  counted,      // one fleet whose charging is a count: replications in vector lanes
  operations,   // the general engine, which supports every feature: each charge is a session at a port
  independent,  // one fleet of vehicles that share nothing: vehicles in vector lanes
};

std::string_view name(Path path);

/// Fleets, stations and workshops that depend on each other; or one grid. An island that needs a grid replays that
/// grid's history from the same random stream.
struct Island {
  std::vector<int> fleets, stations, workshops;
  std::optional<int> grid;  // if this is the island that measures a grid
  Path path = Path::tracked;
  int columns = 1;       // in its row
  double cost = 0;       // of a replication, roughly in nanoseconds; only for sharing out work and showing progress
  int duty_columns = 0;  // the last of `columns`, which count duties by name
};

}  // namespace evram::engine
