// What the sites, fleets and power supplies of one island share on the operations path.
#pragma once

#include "sim/engine/core/timers.hpp"
#include "sim/engine/reliability/equipment.hpp"

namespace evram::engine {

/// An island's timers besides those of its equipment. Each has a slot for each owner, which must set it again whenever
/// it has fired. At equal times they fire in this order, and blocks change after `vehicles`.
struct Scheduler {
  Timers sites;       // a step of charging ends, or the supply changes
  Timers vehicles;    // by fleet: one comes back, or runs down
  Timers arrivals;    // by source of visitors
  Timers patience;    // likewise
  Timers dispatches;  // by timetabled fleet
  Timers years;       // by network
};

/// The scenario, equipment and timers of an island, and where its sums go.
struct SimulationContext {
  SimulationContext(const Plan& whole, const Island& own)
      : plan(&whole), island(&own), window(whole.scenario().run), equipment(whole, own) {}

  const model::Scenario& scenario() const { return plan->scenario(); }

  const Plan* plan;
  const Island* island;
  Window window;
  Equipment equipment;
  Scheduler scheduler;

  // Of the replication that is running.
  ReplicationId replication{};
  Row row;
  Trace trace;

  /// Roughly when the next step of charging ends. It only makes the event loop faster; see OperatedIsland::step.
  double step_end_hint = 0;
};

/// Energies this close count as equal, in kWh; so rounding can neither stall a charge nor miss a duty.
inline constexpr double energy_tolerance = 1e-7;

}  // namespace evram::engine
