// A sparse continuous-time Markov chain.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace evram::analytics {

struct Transition {
  int to;
  double rate;
};

/// Rates between states, in compressed rows of 12 bytes a transition. A state may also leak to one
/// absorbing state that has no number. Solvers are fastest when states come in breadth-first order.
class Chain {
 public:
  /// Appends state number `size()`. Its transitions come in any order and may lead to states yet to be added.
  /// Duplicates are summed; self loops and zero rates are dropped.
  /// Throws std::invalid_argument for a negative target, or a rate that is negative or not finite.
  void add_state(std::span<const Transition> transitions, double leak = 0);
  void add_state(std::initializer_list<Transition> transitions, double leak = 0) {
    add_state(std::span(transitions.begin(), transitions.size()), leak);
  }

  int size() const { return static_cast<int>(leaks_.size()); }
  std::int64_t transition_count() const { return starts_.back(); }

  /// Where `state` leads, in rising order, and at what rates.
  std::span<const int> targets(int state) const { return row(targets_, state); }
  std::span<const double> rates(int state) const { return row(rates_, state); }
  double leak(int state) const { return leaks_[state]; }

  /// The sum of the state's rates and its leak.
  double exit_rate(int state) const;
  double fastest_exit_rate() const;

  /// Throws std::invalid_argument if there is no state, or a transition leads to one that was never added.
  /// Every solver calls it.
  void check_complete() const;

 private:
  template <class T>
  std::span<const T> row(const std::vector<T>& all, int state) const {
    return {all.data() + starts_[state], all.data() + starts_[state + 1]};
  }

  std::vector<int> starts_{0};
  std::vector<int> targets_;
  std::vector<double> rates_;
  std::vector<double> leaks_;
  std::vector<Transition> sorted_;  // scratch, kept to save an allocation for each state
  int highest_target_ = 0;
};

}  // namespace evram::analytics
