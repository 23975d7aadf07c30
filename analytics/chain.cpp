#include "analytics/chain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "analytics/work.hpp"

namespace evram::analytics {
namespace {

void check_rate(double rate) {
  if (!std::isfinite(rate) || rate < 0) throw std::invalid_argument("a rate must be finite and not negative");
}

}  // namespace

void Chain::add_state(std::span<const Transition> transitions, double leak) {
  check_rate(leak);
  sorted_.clear();
  for (const Transition& transition : transitions) {
    check_rate(transition.rate);
    if (transition.to < 0) throw std::invalid_argument("a transition leads to a negative state");
    if (transition.rate > 0 && transition.to != size()) sorted_.push_back(transition);
  }
  if (targets_.size() + sorted_.size() > std::numeric_limits<int>::max() / 2) {
    throw Unsolved("the chain has too many transitions");
  }
  // Ordering ties by rate fixes the order in which duplicates are summed.
  std::sort(sorted_.begin(), sorted_.end(),
            [](const Transition& a, const Transition& b) { return a.to != b.to ? a.to < b.to : a.rate < b.rate; });

  int last = -1;
  for (const auto& [to, rate] : sorted_) {
    if (to != last) {
      targets_.push_back(to);
      rates_.push_back(0);
    }
    rates_.back() += rate;
    last = to;
  }
  highest_target_ = std::max(highest_target_, last);
  starts_.push_back(static_cast<int>(targets_.size()));
  leaks_.push_back(leak);
}

double Chain::exit_rate(int state) const {
  const auto all = rates(state);
  return std::accumulate(all.begin(), all.end(), leak(state));
}

double Chain::fastest_exit_rate() const {
  double fastest = 0;
  for (int state = 0; state < size(); ++state) fastest = std::max(fastest, exit_rate(state));
  return fastest;
}

void Chain::check_complete() const {
  if (highest_target_ >= size()) throw std::invalid_argument("the chain lacks a state that it needs");
}

}  // namespace evram::analytics
