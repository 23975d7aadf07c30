// A scenario cut into islands that can be simulated apart, each on the fastest path that supports it.
#pragma once

#include <array>
#include <vector>

#include "sim/engine/plan/columns.hpp"
#include "sim/engine/plan/island.hpp"
#include "sim/engine/plan/paths.hpp"
#include "sim/model/features.hpp"
#include "sim/model/measure.hpp"

namespace evram::engine {

/// A moment at which the engine stops to bring its sums up to date.
struct ObservationTime {
  double time;
  int point = -1;  // of the curves, if it is one
};

class Plan {
 public:
  /// The scenario must outlive the plan.
  explicit Plan(const model::Scenario& scenario, bool fast_paths = true);
  Plan(const model::Scenario& scenario, const model::FeatureUse& features, bool fast_paths);

  const model::Scenario& scenario() const { return *scenario_; }
  const std::vector<Island>& islands() const { return islands_; }

  /// The island whose row has the subject's columns.
  int island_of(model::Kind kind, int subject) const { return island_of_[static_cast<int>(kind)][subject]; }

  const FleetColumns& fleet_columns(int fleet) const { return fleet_columns_[fleet]; }
  const StationColumns& station_columns(int station) const { return station_columns_[station]; }
  const WorkshopColumns& workshop_columns(int workshop) const { return workshop_columns_[workshop]; }

  /// Of a fleet, station or grid.
  const BlockColumns& block_columns(model::Kind kind, int subject) const;

  /// The warm-up, the curves' times and the horizon, in order. The last is at the horizon.
  const std::vector<ObservationTime>& observation_times() const { return observation_times_; }

  // For released programs; see compat/.
  const std::vector<ObservationTime>& marks() const { return observation_times_; }
  const struct Columns& columns(model::Kind kind, int subject) const;

 private:
  void find_islands();
  void join_island(model::Kind kind, int subject, int island);
  void lay_out_row(Island& island);

  const model::Scenario* scenario_;
  std::vector<Island> islands_;
  std::array<std::vector<int>, 4> island_of_;  // by kind and subject
  std::vector<FleetColumns> fleet_columns_;
  std::vector<StationColumns> station_columns_;
  std::vector<BlockColumns> grid_columns_;
  std::vector<WorkshopColumns> workshop_columns_;
  std::vector<ObservationTime> observation_times_;
};

}  // namespace evram::engine
