// Faster convergence for a fixed-point iteration on positive numbers.
#pragma once

#include <deque>
#include <utility>
#include <vector>

namespace evram::analytics {

/// Combines the last few iterates so as to cancel their relative changes.
class Anderson {
 public:
  /// Watches and moves only the listed entries.
  Anderson(std::vector<int> entries, int depth) : entries_(std::move(entries)), depth_(depth) {}

  /// The iteration took `before` to `after`, which is replaced by a better guess.
  void improve(const std::vector<double>& before, std::vector<double>& after);

  /// The work that a call of `improve` takes.
  double cost() const { return static_cast<double>(entries_.size()) * (30 + depth_ * depth_); }

 private:
  /// What the iteration gave, and by what share that differed from what it was given.
  struct Step {
    std::vector<double> result;
    std::vector<double> change;
  };

  std::vector<double> weights() const;

  std::vector<int> entries_;
  int depth_;
  Step last_;
  std::deque<Step> differences_;  // between successive steps, the latest first
};

}  // namespace evram::analytics
