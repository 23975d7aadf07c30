// The general engine: every vehicle and charger is followed on its own.
#pragma once

#include <span>

#include "sim/engine/plan/job.hpp"

namespace evram::engine {

void simulate_tracked(std::span<const Job> jobs, ProgressReporter& pulse);

}  // namespace evram::engine
