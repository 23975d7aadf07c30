// The stationary distribution of a chain that is too large to eliminate.
#pragma once

#include <vector>

#include "analytics/markov/inflows.hpp"
#include "analytics/work.hpp"

namespace evram::analytics {

struct MultilevelSettings {
  int group_size = 4;    // at least; more where states have many transitions
  int sweeps = 1;        // before and after each coarse correction
  int memory = 6;        // earlier iterates that the acceleration combines
  double inertia = 0.1;  // share of its old value that a state keeps in a sweep, which damps oscillation
  int max_cycles = 300;
};

/// The chain must be irreducible, with two states or more. Every probability above `floor` converges relative to its
/// own size. Throws Unsolved if they do not, or past the budget.
std::vector<double> stationary_by_multilevel(const Inflows& chain, double floor, const MultilevelSettings& settings,
                                             Work& work, const ParallelFor& parallel);

}  // namespace evram::analytics
