// One simulation of a model in memory. sim/api/evram.hpp has the full set of operations.
#pragma once

#include "sim/study/outcome.hpp"

namespace evram::study {

/// Simulates and cross-checks a scenario, which must outlive the outcome. With 0 threads it uses all cores.
Outcome run(const model::Scenario& scenario, int threads = 0);

}  // namespace evram::study
