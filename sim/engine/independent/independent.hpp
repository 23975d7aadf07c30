// The engine for vehicles of exponential parts that share nothing. Vehicles run side by side in vector lanes.
#pragma once

#include <span>

#include "sim/engine/plan/job.hpp"

namespace evram::engine {

void simulate_independent(std::span<const Job> jobs, ProgressReporter& reporter);

}  // namespace evram::engine
