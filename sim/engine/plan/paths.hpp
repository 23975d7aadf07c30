// Which path an island takes.
#pragma once

#include "sim/engine/plan/island.hpp"
#include "sim/model/features.hpp"

namespace evram::engine {

/// The most parts that a vehicle on the independent path may have: one bit of a word each.
inline constexpr int most_independent_parts = 48;

/// The fastest path that supports all the island's features. Without `fast_paths`, one that follows every vehicle.
Path choose_path(const model::Scenario& scenario, const model::FeatureUse& features, const Island& island,
                 bool fast_paths);

}  // namespace evram::engine
