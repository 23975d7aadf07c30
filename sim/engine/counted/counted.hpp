// The engine for a fleet whose discharge and charge reduce to a count. Jobs run side by side in vector lanes.
#pragma once

#include <span>

#include "sim/engine/core/variates.hpp"
#include "sim/engine/plan/job.hpp"

namespace evram::engine {

/// It is at full speed when given a multiple of this many jobs, of like length.
inline constexpr int counted_lanes = 2 * lane_count;

void simulate_counted(std::span<const Job> jobs, ProgressReporter& reporter);

}  // namespace evram::engine
