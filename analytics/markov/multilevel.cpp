// The multilevel aggregation of Horton and Leutenegger, in W-cycles. Gauss-Seidel sweeps balance neighbouring states,
// and each coarser chain rescales whole groups. Corrections multiply, so tiny probabilities stay positive and accurate.
#include "analytics/markov/multilevel.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>

#include "analytics/markov/aggregation.hpp"
#include "analytics/markov/anderson.hpp"
#include "analytics/markov/classes.hpp"
#include "analytics/markov/elimination.hpp"

namespace evram::analytics {
namespace {

constexpr std::string_view task = "the steady state";
constexpr double tolerance = 1e-11;                   // of the relative change in one cycle
constexpr double trusted = 1e30 * least_probability;  // a smaller value may come from that floor alone

/// A Gauss-Seidel sweep there and back within each range of states, which sees the other ranges as they were.
void sweep(const Inflows& chain, double inertia, std::vector<double>& probability, std::vector<double>& old,
           const ParallelFor& parallel) {
  old = probability;
  const auto sweep_range = [&](int begin, int end) {
    const auto balance = [&](int state) {
      double inflow = 0;
      for (int k = chain.starts[state]; k < chain.starts[state + 1]; ++k) {
        const int source = chain.sources[k];
        const std::vector<double>& known = source >= begin && source < end ? probability : old;
        inflow += chain.rates[k] * known[source];
      }
      const double value = inflow * ((1 - inertia) / chain.exit_rates[state]) + inertia * probability[state];
      probability[state] = std::clamp(value, least_probability, 1e20);  // a poor guess must not overflow
    };
    for (int state = begin; state < end; ++state) balance(state);
    for (int state = end - 1; state >= begin; --state) balance(state);
  };
  for_ranges(chain.size(), chain.pass_cost(), parallel, sweep_range, 2);  // each further cut slows convergence
}

void normalise_above_floor(std::vector<double>& probability) {
  normalise(probability);
  for (double& value : probability) value = std::max(value, least_probability);
}

class Hierarchy {
 public:
  Hierarchy(const MultilevelSettings& settings, Work& work, const ParallelFor& parallel)
      : settings_(settings), work_(work), parallel_(parallel) {}

  /// The next cycle will choose its groups afresh.
  void regroup() { levels_.clear(); }

  void cycle(const Inflows& chain, std::vector<double>& probability, std::size_t depth = 0) {
    smooth(chain, probability);
    if (depth == levels_.size()) add_level(chain, probability);
    Level& level = levels_[depth];
    const Inflows& coarse = level.groups.coarse();
    work_.spend(2 * chain.pass_cost(), task);
    std::vector<double> masses = level.groups.merge(chain, probability, parallel_);
    if (level.is_last) {
      work_.spend(level.elimination_cost, task);
      masses = stationary_by_elimination(coarse);
    } else {
      cycle(coarse, masses, depth + 1);
      // Visit the coarse level twice only if the whole cycle then still costs just a few times its finest level.
      if (coarse.pass_cost() < 0.45 * chain.pass_cost()) cycle(coarse, masses, depth + 1);
    }
    level.groups.rescale(probability, std::move(masses));
    smooth(chain, probability);
    normalise_above_floor(probability);
  }

 private:
  struct Level {
    Aggregation groups;
    double elimination_cost;  // of the coarse chain
    bool is_last;
  };

  void smooth(const Inflows& chain, std::vector<double>& probability) {
    work_.spend(2 * settings_.sweeps * chain.pass_cost(), task);
    for (int i = 0; i < settings_.sweeps; ++i) sweep(chain, settings_.inertia, probability, scratch_, parallel_);
  }

  void add_level(const Inflows& chain, const std::vector<double>& probability) {
    work_.spend(8 * chain.pass_cost(), task);
    // Small groups of well-linked states would keep most of their transitions.
    const int links = static_cast<int>(chain.sources.size()) / chain.size();
    const int group_size = std::max(settings_.group_size, levels_.empty() ? links - 4 : 0);
    Aggregation groups(chain, probability, group_size, parallel_);
    const double cost = elimination_cost(groups.coarse());
    levels_.push_back({std::move(groups), cost, cost < 10 * chain.pass_cost() + 1e5});
  }

  const MultilevelSettings& settings_;
  Work& work_;
  const ParallelFor& parallel_;
  std::deque<Level> levels_;  // a deque, as cycles hold references while it grows
  std::vector<double> scratch_;
};

/// The largest relative change, in which probabilities under `floor` count for less.
double change_between(const std::vector<double>& before, const std::vector<double>& after, double floor) {
  double largest = 0;
  for (std::size_t i = 0; i < after.size(); ++i) {
    const double change = std::abs(after[i] - before[i]) / (std::min(after[i], before[i]) + floor);
    if (std::isnan(change)) return HUGE_VAL;
    largest = std::max(largest, change);
  }
  return largest;
}

std::vector<int> states_above(const std::vector<double>& probability, double floor) {
  std::vector<int> states;
  for (int state = 0; state < std::ssize(probability); ++state) {
    if (probability[state] > floor) states.push_back(state);
  }
  return states;
}

/// Whether each state's inflow matches its outflow. A cycle may stand still without that, if its steps cancel.
bool is_balanced(const Inflows& chain, const std::vector<double>& probability, double floor) {
  for (int state = 0; state < chain.size(); ++state) {
    const double due = chain.inflow(state, probability.data()) / chain.exit_rates[state];
    if (std::abs(due - probability[state]) > 10 * tolerance * (probability[state] + floor)) return false;
  }
  return true;
}

/// Whether a local peak of flow is still rising. However low it is now, it may end up with most of the probability.
bool has_rising_peak(const Inflows& chain, const std::vector<double>& before, const std::vector<double>& after) {
  const auto flow = [&](int state) { return after[state] * chain.exit_rates[state]; };
  for (int state = 0; state < chain.size(); ++state) {
    if (after[state] < std::max(1.001 * before[state], trusted)) continue;
    if (std::ranges::all_of(chain.sources_of(state), [&](int other) { return flow(other) <= flow(state); }))
      return true;
  }
  return false;
}

struct Iteration {
  double floor;
  const MultilevelSettings& settings;
  Work& work;
  const ParallelFor& parallel;

  /// A slow error barely shows in the residual, but a cycle corrects every scale and the acceleration extrapolates
  /// what is left. So both steps must be small, twice running.
  void converge(const Inflows& chain, std::vector<double>& probability) const {
    Hierarchy hierarchy(settings, work, parallel);
    std::optional<Anderson> anderson;
    std::vector<double> before;
    bool focused = false;
    int converged_in_a_row = 0;
    for (int cycles = 0; converged_in_a_row < 2; ++cycles) {
      if (cycles == settings.max_cycles) throw Unsolved("the steady state did not converge");
      before = probability;
      hierarchy.cycle(chain, probability);
      const double change = change_between(before, probability, floor);
      // Groups suit the probabilities they were chosen by, and go stale as those move or if progress is slow.
      if (change > 1 || cycles % 64 == 63) {
        hierarchy.regroup();
        anderson.reset();
        if (!focused) focused = focus(chain, probability);
        converged_in_a_row = 0;
        continue;
      }
      if (!anderson) anderson.emplace(states_above(probability, 1e-6 * floor), settings.memory);
      work.spend(anderson->cost(), task);
      anderson->improve(before, probability);
      normalise_above_floor(probability);
      const bool small = std::max(change, change_between(before, probability, floor)) < tolerance;
      const bool done = small && is_balanced(chain, probability, floor) && !has_rising_peak(chain, before, probability);
      converged_in_a_row = done ? converged_in_a_row + 1 : 0;
    }
  }

  /// Where most states are negligible, solves for the others alone. The result is only a better guess,
  /// which the iteration on the whole chain then tests. Returns whether it did so.
  bool focus(const Inflows& chain, std::vector<double>& probability) const {
    const double least = std::max(1e-20 * floor, trusted);
    if (2 * states_above(probability, least).size() > probability.size()) return false;
    work.spend(5 * chain.pass_cost(), task);
    const std::vector<int> states = likely_class(chain, probability, least);
    if (states.size() < 2) return false;
    std::vector<double> part(states.size());
    for (std::size_t i = 0; i < states.size(); ++i) part[i] = probability[states[i]];
    converge(confined_to(chain, states), part);
    for (std::size_t i = 0; i < states.size(); ++i) probability[states[i]] = part[i];
    return true;
  }
};

}  // namespace

std::vector<double> stationary_by_multilevel(const Inflows& chain, double floor, const MultilevelSettings& settings,
                                             Work& work, const ParallelFor& parallel) {
  work.require(100 * chain.pass_cost(), task);  // a few cycles
  std::vector<double> probability(chain.size(), 1.0 / chain.size());
  Iteration{floor, settings, work, parallel}.converge(chain, probability);
  if (!std::ranges::includes(likely_class(chain, probability, trusted), states_above(probability, floor))) {
    throw Unsolved("the steady state hangs on events too rare to represent");
  }
  for (double& value : probability)
    if (value < trusted) value = 0;
  return probability;
}

}  // namespace evram::analytics
