// Merging a chain's states into groups, for one level of a multilevel solver.
#pragma once

#include <vector>

#include "analytics/markov/inflows.hpp"

namespace evram::analytics {

/// Iterative solvers hold every probability at or above this, so that no flow underflows.
inline constexpr double least_probability = 1e-280;

/// Groups of states that feed one another strongly, and the smaller chain between those groups.
class Aggregation {
 public:
  /// Groups have about `group_size` states, and at least 2. The chain must be irreducible.
  Aggregation(const Inflows& chain, const std::vector<double>& probability, int group_size,
              const ParallelFor& parallel);

  const Inflows& coarse() const { return coarse_; }

  /// Sets the rates of the coarse chain by the shares that states have in their groups. Returns each group's mass.
  const std::vector<double>& merge(const Inflows& chain, const std::vector<double>& probability,
                                   const ParallelFor& parallel);

  /// Scales each group from its mass at the last `merge` to a new one.
  void rescale(std::vector<double>& probability, std::vector<double> new_masses) const;

 private:
  void link_groups(const Inflows& chain);

  std::vector<int> group_;  // of each state
  std::vector<int> slots_;  // the coarse transition of each fine one, or -1 within a group
  std::vector<double> masses_;
  Inflows coarse_;
};

}  // namespace evram::analytics
