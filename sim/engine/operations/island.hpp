// The engine for timetables, power and public charging.
#pragma once

#include <span>

#include "sim/engine/plan/job.hpp"

namespace evram::engine {

void simulate_operations(std::span<const Job> jobs, Pulse& pulse);

}  // namespace evram::engine
