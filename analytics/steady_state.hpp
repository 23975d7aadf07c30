// What a chain does in the long run, from state 0.
#pragma once

#include <string>
#include <vector>

#include "analytics/chain.hpp"
#include "analytics/parallel.hpp"
#include "analytics/work.hpp"

namespace evram::analytics {

struct SolverReport {
  std::string method;   // such as "GTH elimination"
  double residual = 0;  // flow into states less flow out, summed in absolute value, as a share of all flow
};

struct SteadyState {
  std::vector<double> probability;  // of each state; with `leaked` they sum to 1
  double leaked = 0;
  SolverReport report;
};

/// The limit of the distribution. The chain may be reducible, and may have states that state 0 never reaches.
/// Sums of probabilities are good to about 1e-9 of their own size, down to 1e-30. Throws Unsolved.
SteadyState steady_state(const Chain& chain, Work& work, const ParallelFor& parallel = in_sequence);

struct Absorption {
  double mean_time = 0;  // infinite if the chain may never leak
  SolverReport report;
};

/// The mean time until the chain leaks. A state with no way out traps it, and makes that time infinite.
/// Throws Unsolved.
Absorption mean_time_to_absorption(const Chain& chain, Work& work, const ParallelFor& parallel = in_sequence);

}  // namespace evram::analytics
