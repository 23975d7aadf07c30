#include "sim/exact/chains/chain_method.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "analytics/steady_state.hpp"
#include "sim/exact/chains/size_bound.hpp"

namespace evram::exact {
namespace {

using analytics::Chain;
using analytics::Snapshot;

// The initial distribution: every chain starts in its state 0.
constexpr std::array<double, 1> at_start{1};

int tagged_group(const Submodel& submodel, Tag tag) {
  const auto found = std::ranges::find(submodel.groups, tag, &Group::tag);
  return found == submodel.groups.end() ? none : found - submodel.groups.begin();
}

// Estimates how long the submodel takes to reach its steady state. A cycle between two states forgets its start at the
// sum of their rates, and the submodel can settle no faster than its slowest cycle.
double settling_time(const Submodel& submodel) {
  constexpr double time_constants = 25;  // to within the 1e-10 that a transient asks for
  double slowest = infinity;
  const auto cycle = [&](double out, double back) {
    if (out > 0) slowest = std::min(slowest, out + back);
  };
  for (const Group& group : submodel.groups) {
    cycle(group.discharge.rate, group.charge.rate);
    for (const auto& leaf : group.block->leaves) cycle(1 / mean(leaf.part.failure), 1 / mean(leaf.part.repair));
  }
  return time_constants / slowest;
}

// The states in which the tagged vehicle is down, as a chain that leaks when it comes back up.
struct Breakdowns {
  Chain chain;
  std::vector<double> onsets;  // rate at which a breakdown begins in each of them
};

Breakdowns breakdowns_of(const StateSpace& space, int group, std::span<const double> probability) {
  const Chain& whole = space.chain();
  const auto down = shares(space, group, [](const Unit& unit) { return !unit.up; });
  std::vector<int> number(space.size(), none);
  int count = 0;
  for (int state = 0; state < space.size(); ++state) {
    if (down[state] <= 0) continue;
    number[state] = count;
    ++count;
  }
  Breakdowns result{.onsets = std::vector<double>(count)};
  std::vector<analytics::Transition> still_down;
  for (int state = 0; state < space.size(); ++state) {
    still_down.clear();
    double restoration_rate = 0;
    const auto targets = whole.targets(state);
    const auto rates = whole.rates(state);
    for (std::size_t index = 0; index < targets.size(); ++index) {
      const int to = number[targets[index]];
      if (to == none) {
        restoration_rate += rates[index];
      } else {
        still_down.push_back({to, rates[index]});
      }
    }
    if (number[state] != none) {
      result.chain.add_state(still_down, restoration_rate);
    } else {
      for (const auto [to, rate] : still_down) result.onsets[to] += probability[state] * rate;
    }
  }
  return result;
}

// For each of the run's durations, the chance that a breakdown is over within it.
std::vector<double> maintainability(Breakdowns breakdowns, Context& context) {
  const double total = std::accumulate(breakdowns.onsets.begin(), breakdowns.onsets.end(), 0.0);
  if (total == 0) throw Unsolved("no breakdown begins");
  for (double& onset : breakdowns.onsets) onset /= total;
  std::vector<double> curve;
  const auto visit = [&](const Snapshot& snapshot) { curve.push_back(snapshot.leaked); };
  evolve(breakdowns.chain, breakdowns.onsets, context.run.durations, visit, context);
  return curve;
}

Averages averages(const StateSpace& space, std::span<const double> probability, Context& context) {
  Averages result{.groups = state_rewards(space, probability).groups};
  if (const int group = tagged_group(space.submodel(), Tag::breakdowns); group != none)
    result.maintainability = Attempt<std::vector<double>>::of(
        [&] { return maintainability(breakdowns_of(space, group, probability), context); });
  return result;
}

// For each fleet and state, the share of its vehicles in service. A submodel with a tagged vehicle is never asked for
// that curve, so it gets empty lists.
std::vector<std::vector<double>> service_rewards(const StateSpace& space) {
  const auto& groups = space.submodel().groups;
  std::vector<std::vector<double>> rewards(groups.size());
  if (std::ranges::count(groups, Tag::untagged, &Group::tag) < std::ssize(groups)) return rewards;
  for (int group = 0; group < std::ssize(groups); ++group)
    if (groups[group].kind == model::Kind::fleet)
      rewards[group] = shares(space, group, [](const Unit& unit) { return unit.in_service(); });
  return rewards;
}

Averages over_window(const StateSpace& space, Context& context) {
  const model::Run& run = context.run;
  std::vector<double> stops = run.times;
  stops.insert(stops.end(), {run.warmup, run.horizon});
  std::ranges::sort(stops);
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());

  std::vector<std::vector<double>> rewards;
  std::vector<std::vector<double>> curves(space.submodel().groups.size());
  std::vector<double> average(space.size());
  const auto visit = [&](const Snapshot& snapshot) {
    if (snapshot.index == 0) rewards = service_rewards(space);
    const double time = stops[snapshot.index];
    if (time > run.warmup)
      for (int state = 0; state < space.size(); ++state) average[state] += snapshot.occupancy[state] / run.window();
    for (std::size_t group = 0; group < rewards.size(); ++group) {
      const auto& reward = rewards[group];
      const double share = std::inner_product(reward.begin(), reward.end(), snapshot.probability.begin(), 0.0);
      const auto points_so_far = std::ranges::upper_bound(run.times, time) - run.times.begin();
      curves[group].resize(points_so_far, share);  // adds nothing unless this stop is one of the run's times
    }
  };
  evolve(space.chain(), at_start, stops, visit, context, settling_time(space.submodel()));
  Averages result = averages(space, average, context);
  result.in_service_at = std::move(curves);
  return result;
}

std::vector<double> reliability(const StateSpace& space, Context& context) {
  std::vector<double> curve;
  const auto visit = [&](const Snapshot& snapshot) {
    curve.push_back(std::accumulate(snapshot.probability.begin(), snapshot.probability.end(), 0.0));
  };
  evolve(space.chain(), at_start, context.run.times, visit, context, settling_time(space.submodel()));
  return curve;
}

}  // namespace

void evolve(const Chain& chain, std::span<const double> initial, std::span<const double> times, const OnSnapshot& visit,
            Context& context, double settling) {
  const double allowance = context.work.left() / 2;
  analytics::Work work(allowance);
  const auto outcome = Attempt<std::string>::of([&] {
    return analytics::transient(chain, initial, times, visit, work, {settling, context.options.parallel});
  });
  context.work.spend(allowance - work.left(), "the transient");
  outcome.get();  // throws if the transient did, now that its work has been paid for
}

ChainSolution solve_chain(const Submodel& submodel, Context& context) {
  const Options& options = context.options;
  const StateSpace space(submodel, options.budget.states, context.work);
  ChainSolution result{.method = space.method()};
  const auto report = [&](const analytics::SolverReport& solver) {
    result.report = {"", space.size(), space.chain().transition_count(), solver.method, solver.residual};
  };
  const auto mean_life = [&] {
    const auto absorption = analytics::mean_time_to_absorption(space.chain(), context.work, options.parallel);
    report(absorption.report);
    return absorption.mean_time;
  };
  const auto long_run = [&] {
    const auto steady = analytics::steady_state(space.chain(), context.work, options.parallel);
    report(steady.report);
    return averages(space, steady.probability, context);
  };
  if (tagged_group(submodel, Tag::first_life) != none) {
    if (options.long_run) result.mean_life = Attempt<double>::of(mean_life);
    result.reliability = Attempt<std::vector<double>>::of([&] { return reliability(space, context); });
  } else {
    if (options.long_run) result.long_run = Attempt<Averages>::of(long_run);
    result.window = Attempt<Averages>::of([&] { return over_window(space, context); });
  }
  return result;
}

bool SmallChain::fits(const Submodel& submodel, Context& context) {
  if (log_min_states(submodel) > std::log(max_states)) return false;
  try {
    const SmallChain trial(submodel, context);
  } catch (const Unsolved&) {
    return false;
  }
  return true;
}

SmallChain::SmallChain(const Submodel& submodel, Context& context)
    : work_(context.work), space_(submodel, std::min<std::int64_t>(max_states, context.options.budget.states), work_) {}

Expectations SmallChain::at(double time) {
  if (!transient_) transient_.emplace(space_.chain(), at_start, work_);
  work_.spend(500 + 100.0 * space_.size(), "the average over the window");
  return state_rewards(space_, transient_->at(time)).groups.front();
}

Expectations SmallChain::long_run() {
  return state_rewards(space_, analytics::steady_state(space_.chain(), work_).probability).groups.front();
}

TimeScales SmallChain::time_scales() const { return {1 / space_.chain().fastest_exit_rate(), {}}; }

}  // namespace evram::exact
