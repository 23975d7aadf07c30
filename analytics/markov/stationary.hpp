// The choice of a method for an irreducible chain.
#pragma once

#include <vector>

#include "analytics/markov/inflows.hpp"
#include "analytics/markov/multilevel.hpp"
#include "analytics/steady_state.hpp"

namespace evram::analytics {

struct Stationary {
  std::vector<double> probability;
  double floor;  // under which a probability has no relative accuracy
  SolverReport report;
};

/// Probabilities above `floor` keep their relative accuracy. If iteration by `settings` fails, other methods follow.
/// Throws Unsolved.
Stationary stationary(const Inflows& chain, double floor, Work& work, const ParallelFor& parallel,
                      const MultilevelSettings& settings = {});

}  // namespace evram::analytics
