#include "sim/engine/tracked/tracked.hpp"

#include <optional>

#include "sim/engine/reliability/equipment.hpp"
#include "sim/engine/tracked/charging.hpp"

namespace evram::engine {
namespace {

class TrackedIsland {
 public:
  TrackedIsland(const Plan& plan, const Island& island, ProgressReporter& reporter)
      : plan_(plan),
        island_(island),
        reporter_(reporter),
        horizon_(plan.scenario().run.horizon),
        equipment_(plan, island),
        charging_(plan, island, equipment_) {}

  const Island& island() const { return island_; }

  void replicate(ReplicationId replication, Row row, Trace trace) {
    row_ = row;
    reported_ = 0;
    equipment_.start(replication, row, trace);
    charging_.start(replication, row, trace);
    for (const ObservationTime& observation : plan_.observation_times()) {
      while (step(observation.time)) continue;
      charging_.observe(observation);
    }
    finish_breakdowns();
    equipment_.finish();
    report(0, horizon_);
  }

 private:
  /// Moves on to the equipment's next event, or some way towards it. False once nothing is due by `limit`.
  /// At equal times charging goes first, so a charge that ends as an outage begins is complete.
  bool step(double limit) {
    const double next = equipment_.next_time();
    if (const double now = charging_.next_time(); now <= std::min(next, limit)) {
      const std::int64_t events = charging_.run(std::min(next, limit), ProgressReporter::interval);
      if (now <= horizon_) row_[events_column] += static_cast<double>(events);
      report(events, now);
    } else if (next <= limit) {
      if (const auto change = equipment_.step()) charging_.react(*change, next);
      report(1, next);
    } else {
      return false;
    }
    return true;
  }

  /// Past the horizon, charging matters only if it wears the parts that compete for crews.
  void finish_breakdowns() {
    if (equipment_.feels_use()) {
      while (step(equipment_.open_until())) continue;
    } else {
      equipment_.finish_breakdowns(reporter_);
    }
  }

  void report(std::int64_t events, double now) {
    const double reached = std::min(now, horizon_);
    reporter_.add(events, (reached - reported_) * cost_per_hour_);
    reported_ = reached;
  }

  const Plan& plan_;
  const Island& island_;
  ProgressReporter& reporter_;
  double horizon_;
  double cost_per_hour_ = island_.cost / horizon_;
  double reported_ = 0;  // the time up to which progress has been counted
  Equipment equipment_;
  Charging charging_;
  Row row_;
};

}  // namespace

void simulate_tracked(std::span<const Job> jobs, ProgressReporter& reporter) {
  replicate_each<TrackedIsland>(jobs, reporter);
}

}  // namespace evram::engine
