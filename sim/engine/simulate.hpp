// The way into the engine.
#pragma once

#include <span>

#include "sim/engine/plan/job.hpp"

namespace evram::engine {

/// Raised whenever a seed comes to give other numbers, so that work from two revisions is never mixed unawares.
inline constexpr int revision = 2;

/// Adds each job's replications to its row. The jobs' islands all take one path.
/// A row's bits depend on its own job alone, and not on the others, their order, or the processor's vector width.
void simulate(std::span<const Job> jobs, ProgressReporter& reporter);

/// How many jobs the path works on at once.
int jobs_at_once(Path path);

}  // namespace evram::engine
