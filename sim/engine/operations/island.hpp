// The general engine, for timetables, power, public charging and all else: one replication of an island, event by
// event.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "sim/engine/operations/fleets/cycling_fleet.hpp"
#include "sim/engine/operations/fleets/ladder_fleet.hpp"
#include "sim/engine/operations/fleets/timetabled_fleet.hpp"
#include "sim/engine/operations/network.hpp"
#include "sim/engine/operations/visitors/visitor_source.hpp"
#include "sim/engine/plan/job.hpp"

namespace evram::engine {

class OperatedIsland {
  /// All that changes in a replication. Its members point at each other, so no list may grow past its first capacity.
  struct State {
    SimulationContext context;
    std::vector<Site> sites;  // the island's stations first
    std::vector<Fleet> uncharged_fleets;
    std::vector<CyclingFleet> cycling_fleets;
    std::vector<LadderFleet> ladder_fleets;
    std::vector<TimetabledFleet> timetabled_fleets;
    std::vector<VisitorSource> visitor_sources;
    std::vector<Network> networks;
    double now = 0;
    std::size_t observations_made = 0;
  };

 public:
  /// A replication at one moment, with its row. It cannot run by itself, but only be restored to the same island.
  struct Snapshot {
    State state;
    std::vector<double> row;
  };

  OperatedIsland(const Plan& plan, const Island& island, ProgressReporter& reporter);
  OperatedIsland(const OperatedIsland&) = delete;
  OperatedIsland& operator=(const OperatedIsland&) = delete;

  const Island& island() const { return *state_.context.island; }

  /// Adds one replication to `row`.
  void replicate(ReplicationId replication, Row row, Trace trace);

  // The same, in parts.
  void start(ReplicationId replication, Row row, Trace trace);
  void run_until(double time);  // at most the horizon
  void finish();

  Snapshot save() const;
  void restore(const Snapshot& snapshot);

 private:
  void reserve();
  Fleet& make_fleet(int index);
  Site& make_own_site(const model::Fleet& fleet);
  void make_networks();
  Site& add_site(const model::Station& config, int station);

  void handle_events(double limit);
  double move_to(double time);
  void let_visitor_arrive();
  bool step(double limit);
  void change_equipment();
  bool is_open() const;

  State state_;
  ProgressReporter& reporter_;
  std::deque<model::Station> own_stations_;  // of the fleets that have no station
  std::vector<Fleet*> fleets_;               // in the island's order
  int equipment_events_ = 0;                 // since progress was last reported
};

void simulate_operations(std::span<const Job> jobs, ProgressReporter& reporter);

}  // namespace evram::engine
