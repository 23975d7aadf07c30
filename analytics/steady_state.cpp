// The transient ("passing") states are made into an irreducible chain, by sending every exit from them back to the
// start. By the renewal theorem, that chain's stationary flow through an exit is the chance of leaving by it, divided
// by the mean time to leave.
#include "analytics/steady_state.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "analytics/markov/classes.hpp"
#include "analytics/markov/stationary.hpp"

namespace evram::analytics {
namespace {

// Iteration keeps its relative accuracy down to a floor, and takes longer the lower that is.
constexpr double usual_floor = 1e-36;
constexpr double lowest_floor = 1e-220;

class LongRun {
 public:
  LongRun(const Chain& chain, Work& work, const ParallelFor& parallel)
      : chain_(chain), work_(work), parallel_(parallel), place_(chain.size()) {
    chain.check_complete();
    work.spend(10.0 * static_cast<double>(chain.size() + chain.transition_count()), "the steady state");
    classes_ = classes_of(chain);
  }

  SteadyState steady_state() {
    const std::vector<double> chances = ending_chances();
    SteadyState result{std::vector<double>(chain_.size()), chances.back()};
    for (std::size_t c = 0; c < classes_.closed.size(); ++c) {
      const std::vector<int>& states = classes_.closed[c];
      const std::vector<double> within = solve(states, usual_floor).probability;
      for (std::size_t i = 0; i < states.size(); ++i) result.probability[states[i]] = chances[c] * within[i];
    }
    result.report = report_;
    return result;
  }

  Absorption absorption() {
    const double time = classes_.closed.empty() ? 1 / exit_flows().back() : std::numeric_limits<double>::infinity();
    return {time, report_};
  }

 private:
  /// The chance of ending in each closed class, and then that of leaking.
  std::vector<double> ending_chances() {
    const auto leaks = [&](int state) { return chain_.leak(state) > 0; };
    if (classes_.closed.empty()) return {1};
    if (classes_.closed.size() == 1 && std::ranges::none_of(classes_.passing, leaks)) return {1, 0};
    std::vector<double> flows = exit_flows();
    normalise(flows);
    return flows;
  }

  /// The flow into each closed class, and then the leak, when the chain starts again on leaving.
  std::vector<double> exit_flows() {
    const std::vector<double> rates = flows_from(std::vector<double>(classes_.passing.size(), 1));
    for (const double floor : {usual_floor, lowest_floor}) {
      const Stationary restarting = solve(classes_.passing, floor);
      std::vector<double> flows = flows_from(restarting.probability);
      const double total = std::accumulate(flows.begin(), flows.end(), 0.0);
      const auto is_accurate = [&](double flow, double rate) {
        return restarting.floor * rate <= flow + 1e-30 * total;
      };
      if (total < 1e-280 && restarting.floor == 0) break;
      if (std::ranges::equal(flows, rates, is_accurate)) return flows;
    }
    throw Unsolved("the time to absorption is too long to represent");
  }

  std::vector<double> flows_from(const std::vector<double>& probability) const {
    std::vector<int> ending(chain_.size(), -1);
    for (int c = 0; c < std::ssize(classes_.closed); ++c) {
      for (const int state : classes_.closed[c]) ending[state] = c;
    }
    std::vector<double> flows(classes_.closed.size() + 1);
    for (std::size_t i = 0; i < probability.size(); ++i) {
      const int state = classes_.passing[i];
      const auto targets = chain_.targets(state);
      for (std::size_t k = 0; k < targets.size(); ++k) {
        if (ending[targets[k]] >= 0) flows[ending[targets[k]]] += probability[i] * chain_.rates(state)[k];
      }
      flows.back() += probability[i] * chain_.leak(state);
    }
    return flows;
  }

  /// The stationary distribution on `states`, with every transition out of them sent to the first. The passing states
  /// must be solved before any closed class, while every other state still has place 0.
  Stationary solve(const std::vector<int>& states, double floor) {
    for (int i = 0; i < std::ssize(states); ++i) place_[states[i]] = i;
    Stationary result = stationary(inflows_among(chain_, states, place_, 0), floor, work_, parallel_);
    report_.residual = std::max(report_.residual, result.report.residual);
    if (states.size() >= largest_) {
      largest_ = states.size();
      report_.method = result.report.method;
    }
    return result;
  }

  const Chain& chain_;
  Work& work_;
  const ParallelFor& parallel_;
  Classes classes_;
  std::vector<int> place_;
  SolverReport report_{"reachability"};  // the method of the largest class, and the worst residual
  std::size_t largest_ = 0;
};

}  // namespace

SteadyState steady_state(const Chain& chain, Work& work, const ParallelFor& parallel) {
  return LongRun(chain, work, parallel).steady_state();
}

Absorption mean_time_to_absorption(const Chain& chain, Work& work, const ParallelFor& parallel) {
  return LongRun(chain, work, parallel).absorption();
}

}  // namespace evram::analytics
