// Direct solution of a chain's linear equations without a subtraction, so that every entry keeps its relative accuracy.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "analytics/markov/inflows.hpp"

namespace evram::analytics {

/// The work that `stationary_by_elimination` takes; infinite if it needs too much memory.
double elimination_cost(const Inflows& chain);

/// The stationary distribution of an irreducible chain. Transitions into state 0 do not widen the band.
/// Throws Unsolved if the answer hangs on a rate that underflows.
std::vector<double> stationary_by_elimination(const Inflows& chain);

/// A chain whose states have been eliminated from the last to the first. A state is linked only to those from
/// `first(state)` on, so breadth-first order keeps the band narrow.
class Band {
 public:
  struct Cost {
    double build;  // infinite if it needs too much memory
    double solve;
  };

  /// Both cover the states from `begin` to `end`. Transitions to any other state are ways out of the chain.
  static Cost cost(const Inflows& chain, int begin, int end);

  /// Each state also has a way out at `extra_exit`.
  Band(const Inflows& chain, int begin, int end, double extra_exit);

  /// Turns the mass that starts in each state into the mean time spent there before leaving. `begin` must be 0.
  void solve(std::span<double> values) const;

  /// For each state, the time spent there for each unit spent in state 0, scaled to sum to 1. `begin` must be 1.
  std::vector<double> stationary() const;

 private:
  void eliminate(int state, std::vector<double>& exits);

  /// Where the link between `state` and an earlier one is kept.
  std::size_t slot(int state, int earlier) const { return offsets_[state] + (earlier - first_[state]); }

  std::vector<int> first_;
  std::vector<std::size_t> offsets_;
  // A state's entries are those of the censored chain that is left once all later states are eliminated.
  std::vector<double> in_;      // rate from the earlier state
  std::vector<double> out_;     // chance that the next move is to the earlier state
  std::vector<double> pivots_;  // exit rate
};

}  // namespace evram::analytics
