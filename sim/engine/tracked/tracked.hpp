// The path for any fleets that charge by time: every vehicle and charger is followed on its own.
#pragma once

#include <span>

#include "sim/engine/plan/job.hpp"

namespace evram::engine {

void simulate_tracked(std::span<const Job> jobs, ProgressReporter& reporter);

}  // namespace evram::engine
