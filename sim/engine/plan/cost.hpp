// A rough forecast of the time that an island takes to simulate.
#pragma once

#include "sim/engine/plan/island.hpp"
#include "sim/model/scenario.hpp"

namespace evram::engine {

/// In nanoseconds for one replication, on the island's path.
double estimate_cost(const model::Scenario& scenario, const Island& island);

}  // namespace evram::engine
