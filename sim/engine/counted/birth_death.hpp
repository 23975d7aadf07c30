// The number of vehicles that need charge, stepped in vector lanes while nothing else changes.
#pragma once

#include <array>

#include "sim/engine/core/variates.hpp"

namespace evram::engine {

/// Vehicles in service form one pool of exponential timers, and plugged vehicles another.
struct BirthDeathLanes {
  using Each = std::array<double, lane_count>;

  LaneState generators;

  // Set between calls. A lane with no time left stands still.
  Each operational{}, chargers{}, required{};
  Each discharge_rate{}, charge_rate{};  // per vehicle; the second is 0 in an outage

  Each time_left{};
  Each needing{};  // vehicles that need charge

  // Sums: vehicle hours, hours with enough in service, and events.
  Each service_hours{}, queued_hours{}, plugged_hours{}, enough_hours{}, events{};
};

/// Two sets, so that one is worked on while the other waits for a result.
using BirthDeathPair = std::array<BirthDeathLanes, 2>;

/// A call takes this many random words from each lane with time left, used or not, so that no lane feels its
/// neighbours.
inline constexpr int steps_per_call = 16;

void step_lanes(BirthDeathPair& lanes);

}  // namespace evram::engine
