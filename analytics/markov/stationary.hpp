// The choice of a method for an irreducible chain.
#pragma once

#include <vector>

#include "analytics/markov/inflows.hpp"
#include "analytics/steady_state.hpp"

namespace evram::analytics {

struct Stationary {
  std::vector<double> probability;
  SolverReport report;
};

/// Throws Unsolved.
Stationary stationary(const Inflows& chain, Work& work, const ParallelFor& parallel);

}  // namespace evram::analytics
