// What everything in an island on the operations path shares.
#pragma once

#include "sim/engine/operations/agenda.hpp"
#include "sim/engine/reliability/equipment.hpp"

namespace evram::engine {

struct Stage {
  Stage(const Plan& whole, const Island& own)
      : plan(whole), scenario(whole.scenario()), island(own), window(scenario.run), equipment(whole, own) {}

  const Plan& plan;
  const model::Scenario& scenario;
  const Island& island;
  Window window;
  Equipment equipment;

  // At equal times charges end and vehicles come back first, then blocks change, and only then do duties leave.
  Agenda agenda, departures;

  // Of the replication in hand.
  Trial trial{};
  double* row = nullptr;
  Trace trace;
};

/// Energies this close count as equal, in kWh; so rounding can neither stall a charge nor miss a duty.
inline constexpr double energy_tolerance = 1e-7;

}  // namespace evram::engine
