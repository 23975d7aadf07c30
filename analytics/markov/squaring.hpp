// Moving a small chain's distribution through time, at a cost that grows with the logarithm of the time.
#pragma once

#include <vector>

#include "analytics/markov/uniformization.hpp"

namespace evram::analytics {

/// Keeps the transition matrix over a short step, and over twice, four times that step and so on, as they are needed.
class Squaring {
 public:
  /// `steps` and `work` must outlive this object.
  Squaring(const Uniformization& steps, Work& work, ParallelFor parallel = in_sequence);

  /// The work of `count` calls of `advance` over at most `duration`; infinite if they need too much memory.
  double cost(double duration, double count) const;

  /// Each moves a distribution on by `duration`; the second saves the work of the occupancy. Both throw Unsolved.
  Passage advance(const std::vector<double>& start, double duration);
  std::vector<double> probability_after(const std::vector<double>& start, double duration);

 private:
  using Matrix = std::vector<double>;  // by rows

  /// How many matrices `duration` needs, and the work of making those that are missing.
  int levels_for(double duration) const;
  double preparation_cost(int levels) const;
  void prepare(int levels);

  /// Whether `duration`, written in binary, holds the step of this level.
  bool holds(double duration, int level) const;

  Matrix first_power() const;
  Matrix square(const Matrix& matrix) const;
  std::vector<double> moved(const std::vector<double>& values, int level) const;

  const Uniformization& steps_;
  Work& work_;
  ParallelFor parallel_;
  int size_;
  double step_;  // a power of 2, so that a duration splits into steps exactly
  std::vector<Matrix> powers_;
};

}  // namespace evram::analytics
