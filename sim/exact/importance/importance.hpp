// Which parts and subsystems of a block matter in the long run. Every function can throw Unsolved.
#pragma once

#include <string>
#include <vector>

#include "sim/exact/importance/long_run_distribution.hpp"

namespace evram::exact {

/// Largest share first. `diagram` has the block as its only root, and its leaves as variables.
std::vector<Importance> importance(const LongRunDistribution& law, const analytics::DecisionDiagram& diagram,
                                   analytics::Work& work);

/// One for each name of a gate, and last the whole block, which is called `whole` if it has no name.
std::vector<Equivalent> equivalents(const LongRunDistribution& law, std::string_view whole);

/// Likeliest first. `sets` holds leaves.
std::vector<CutSet> weigh(const LongRunDistribution& law, const std::vector<std::vector<int>>& sets, analytics::Work& work);

/// Each leaf's cause, with a number if it has copies: "pack#2".
std::vector<std::string> leaf_names(const model::Block& block);

}  // namespace evram::exact
