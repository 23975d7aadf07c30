// One replication, event by event.
#pragma once

#include <functional>
#include <vector>

#include "sim/engine/core/trace.hpp"

namespace evram::study {

/// The events up to the horizon that `wanted` accepts, in order of time. No fast path is taken, so that every vehicle
/// is followed.
std::vector<engine::Event> trace(const model::Scenario& scenario, std::int64_t replication,
                                 const std::function<bool(const engine::Event&)>& wanted);

/// Whether a run draws other random numbers for some of its vehicles than a trace does.
bool takes_fast_path(const model::Scenario& scenario);

}  // namespace evram::study
