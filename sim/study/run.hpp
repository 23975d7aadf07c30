// The library's short way in.
#pragma once

#include "sim/study/outcome.hpp"

namespace evram::study {

/// Simulates and cross-checks a scenario, which must outlive the outcome. No threads means all cores.
Outcome run(const model::Scenario& scenario, int threads = 0);

}  // namespace evram::study
