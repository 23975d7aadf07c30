// How much a solver may do, and how it says that it has no answer.
#pragma once

#include <stdexcept>
#include <string_view>

namespace evram::analytics {

/// Thrown in place of a doubtful number: the budget is too small, or a method did not converge.
/// The message is a clause in lower case, fit to follow "no exact value: ".
class Unsolved : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A budget in about multiply-adds, of which a core does some 1e9 a second. It is counted and never timed,
/// so that every machine gives the same answers. One thread at a time may use it.
class Work {
 public:
  explicit Work(double budget) : left_(budget) {}

  double left() const { return left_; }
  bool affords(double cost) const { return cost <= left_; }

  /// Throws Unsolved unless `cost` is left. `task` names what needs it, such as "the decision diagram".
  void require(double cost, std::string_view task) const;

  /// Requires `cost`, and then draws it. A refusal draws nothing.
  void spend(double cost, std::string_view task) {
    if (!affords(cost)) require(cost, task);
    left_ -= cost;
  }

 private:
  double left_;
};

}  // namespace evram::analytics
