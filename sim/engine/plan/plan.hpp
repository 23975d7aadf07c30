// A scenario cut into islands that can be simulated apart, each with the fastest engine that its structure allows.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/engine/plan/tally.hpp"
#include "sim/model/measure.hpp"

namespace evram::engine {

enum class Path {
  tracked,      // fleets that discharge and charge by time: every vehicle, charger and part has its own timer
  counted,      // one fleet whose charging is a count: replications in vector lanes
  operations,   // timetables, power or the public: every charge is a session at a port
  independent,  // one fleet of vehicles that share nothing: vehicles in vector lanes
};

std::string_view name(Path path);

/// Fleets, stations and workshops that depend on each other; or one grid. Islands replay the grids of their stations.
struct Island {
  std::vector<int> fleets, stations, workshops;
  std::optional<int> grid;  // if this is the island that measures a grid
  Path path = Path::tracked;
  int columns = 1;
  double cost = 0;       // of a replication, roughly in nanoseconds; only for sharing out work and showing progress
  int duty_columns = 0;  // the last of `columns`, which count duties by name
};

/// A moment at which the engine stops to take notes.
struct ObservationTime {
  double time;
  int point = -1;  // of the curves, if it is one
};

class Plan {
 public:
  /// The scenario must outlive the plan.
  explicit Plan(const model::Scenario& scenario, bool fast_paths = true);

  const model::Scenario& scenario() const { return *scenario_; }
  const std::vector<Island>& islands() const { return islands_; }
  const Columns& columns(model::Kind kind, int subject) const { return columns_[static_cast<int>(kind)][subject]; }

  /// The warm-up, the curves' times and the horizon, in order. The last is at the horizon.
  const std::vector<ObservationTime>& marks() const { return marks_; }

 private:
  void find_islands();
  void place(model::Kind kind, int subject, int island);
  void place_named_duties(Island& island);

  const model::Scenario* scenario_;
  std::vector<Island> islands_;
  std::array<std::vector<Columns>, 4> columns_;
  std::vector<ObservationTime> marks_;
};

/// The most parts that a vehicle on the independent path may have: one bit of a word each.
inline constexpr int most_independent_parts = 48;

}  // namespace evram::engine
