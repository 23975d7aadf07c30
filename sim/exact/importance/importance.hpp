// Which parts and subsystems of a block matter in the long run. Every function can throw Unsolved.
#pragma once

#include <string>
#include <vector>

#include "sim/exact/importance/long_run_distribution.hpp"

namespace evram::exact {

/// The importance of each cause, with the largest share first. `diagram` has the block as its only root, and its leaves
/// as variables.
std::vector<Importance> importance(const LongRunDistribution& distribution, const analytics::DecisionDiagram& diagram,
                                   analytics::Work& work);

/// The equivalent rates of each named gate, and last of the whole block, which is called `whole` if it has no name.
std::vector<Equivalent> equivalents(const LongRunDistribution& distribution, std::string_view whole);

/// Names each set of leaves, and finds the chance that all of them are down. The likeliest comes first.
std::vector<CutSet> weigh_cut_sets(const LongRunDistribution& distribution, const std::vector<std::vector<int>>& sets,
                                   analytics::Work& work);

/// Each leaf's cause, with a number if it has copies: "pack#2".
std::vector<std::string> leaf_names(const model::Block& block);

}  // namespace evram::exact
