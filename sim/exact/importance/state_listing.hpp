// The states of a small chain, in words, with their probabilities.
#pragma once

#include <string>
#include <vector>

#include "sim/exact/common/context.hpp"
#include "sim/exact/submodels/submodel.hpp"

namespace evram::exact {

/// Lists the states in the order in which they are reached from the start. `names` has a word for each group of the
/// submodel. States that differ only in the phases of a gamma time are listed as one. Empty if the submodel has no
/// chain of at most 64 states. Throws Unsolved if it has one that cannot be solved.
std::vector<StateProbability> list_states(const Submodel& submodel, const std::vector<std::string>& names,
                                          Context& context);

}  // namespace evram::exact
