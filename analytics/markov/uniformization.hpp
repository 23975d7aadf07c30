// Moving a distribution through time, at a cost in proportion to the time and to the fastest rate.
#pragma once

#include <numeric>
#include <vector>

#include "analytics/markov/inflows.hpp"
#include "analytics/work.hpp"

namespace evram::analytics {

/// What becomes of a distribution over an interval. The last entry of each vector is the sink that takes the leaks.
struct Passage {
  std::vector<double> probability;  // at its end
  std::vector<double> occupancy;    // integral over it
};

/// The probability that has not reached the sink.
inline double live_mass(const std::vector<double>& probability) {
  return std::accumulate(probability.begin(), probability.end() - 1, 0.0);
}

/// The name of the task in messages about the budget.
inline constexpr std::string_view transient_task = "following the chain through time";

class Uniformization {
 public:
  explicit Uniformization(const Chain& chain);

  /// The chain, with the sink as its last state.
  const Inflows& chain() const { return chain_; }

  /// The rate of the Poisson clock at whose ticks the chain may move. It is above 0.
  double rate() const { return rate_; }

  /// The work of `advance`, which the caller accounts for.
  double cost(double duration) const;

  /// Mass is misplaced only by rounding and by 1e-35 of the whole. Memory grows with `rate() * duration`.
  Passage advance(std::vector<double> start, double duration, const ParallelFor& parallel = in_sequence) const;

 private:
  Inflows chain_;
  double rate_;
  std::vector<double> stay_;  // chance that a tick leaves each state as it is
};

}  // namespace evram::analytics
