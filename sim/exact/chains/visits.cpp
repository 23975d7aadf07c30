#include "sim/exact/chains/visits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "analytics/steady_state.hpp"
#include "analytics/transient.hpp"
#include "sim/exact/chains/chain_method.hpp"
#include "sim/exact/chains/size_bound.hpp"
#include "sim/exact/common/blocks.hpp"
#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

using analytics::Chain;
using analytics::Snapshot;
using analytics::Transition;

constexpr std::string_view visits_task = "the public station's chain";

struct WeightedState {
  QueueState state;
  double weight;
};
using WeightedStates = std::vector<WeightedState>;

// What the chain of a tagged visitor is for. Its states 0 and 1 are special in each case.
enum class Purpose {
  // State 0 leads to the starting states, at their weights. A visitor who is served passes through state 1 on the way
  // back to 0, and one who is lost goes straight back.
  chance_of_service,
  // The chain leaks when the visitor gets a charger. One who is lost stays in state 1, and state 0 is not used.
  waiting_time,
};

struct TaggedChain {
  Chain chain;
  std::vector<double> initial;  // the weights of the starting states
};

// Whether a leaf can go down and never come back up.
bool may_stay_down(const model::Leaf& leaf) {
  if (!leaf.machine) return !is_never(leaf.part.failure) && is_never(leaf.part.repair);
  std::vector<bool> stuck = leaf.machine->down;
  for (const auto& transition : leaf.machine->transitions) stuck[transition.from] = false;
  return std::ranges::count(stuck, true) > 0;
}

// The distribution of a station's queue, and the figures that follow from it.
class PublicStation {
 public:
  PublicStation(const model::Station& station, const StateSpace& equipment, int chargers_group, TimeFrame frame,
                Context& context)
      : visitors_(*station.visitors),
        chargers_(station.chargers),
        context_(context),
        equipment_(equipment),
        queue_(station, equipment, chargers_group),
        perfect_chargers_(!can_fail(*station.charger)),
        one_up_state_(is_exponential_series(*station.charger)) {
    if (visitors_.start_failure > 0) require_interchangeable_chargers();
    if (visitors_.waiting_room) {
      solve_up_to(chargers_ + *visitors_.waiting_room, frame);
    } else {
      solve_unlimited(frame);
    }
  }

  Visits visits() const {
    Visits result{traffic_, fmt::format("chain of {} states", fmt::group_digits(distribution_.size()))};
    for (const auto& [state, chance] : distribution_) {
      result.delivering += chance * queue_.delivering(state);
      result.queued += chance * queue_.queued(state);
    }
    result.waiting_to_be_served = Attempt<double>::of([&] { return waiting_to_be_served(); });
    result.waited_within = Attempt<std::vector<double>>::of([&] { return waited_within(); });
    result.first_attempt_success = Attempt<double>::of([&] { return first_attempt_success(); });
    return result;
  }

 private:
  // The queue does not record which charger each visitor has, so some figures need that not to matter.
  void require_interchangeable_chargers() const {
    if (!one_up_state_ && !perfect_chargers_) throw Unsolved("working chargers differ in how soon they will fail");
  }

  // Cuts the queue short, and doubles its length until it is hardly ever full.
  void solve_unlimited(TimeFrame frame) {
    if (is_never(visitors_.patience) && queue_.offered_load() * queue_.chance_to_start() >= chargers_)
      throw Unsolved("the queue grows without bound");
    int max_visitors = chargers_ + 32;
    while (solve_up_to(max_visitors, frame) > 1e-14) max_visitors *= 2;
  }

  // Finds the distribution and the traffic, with at most so many visitors. Returns the chance of being full.
  double solve_up_to(int max_visitors, TimeFrame frame) {
    const int width = queue_.equipment_states();
    require_within_budget(std::log((max_visitors + 1.0) * width), context_.options.budget.states);
    context_.work.spend(500.0 * (max_visitors + 1) * width, visits_task);
    max_visitors_ = max_visitors;
    distribution_.clear();
    Chain chain;
    std::vector<Traffic> traffic;
    for (int number = 0; number < (max_visitors + 1) * width; ++number) {
      const QueueState state{number / width, number % width};
      distribution_.push_back({state, 0});
      std::vector<Transition> transitions;
      const auto add = [&](const QueueState& to, double rate) {
        transitions.push_back({to.visitors * width + to.equipment, rate});
      };
      traffic.push_back(queue_.transitions(state, max_visitors, add));
      chain.add_state(transitions);
    }
    const std::vector<double> chances = frame == TimeFrame::window ? over_window(chain) : long_run(chain);
    traffic_ = {};
    for (std::size_t number = 0; number < chances.size(); ++number) {
      distribution_[number].weight = chances[number];
      for (const auto rate : {&Traffic::turned_away, &Traffic::gave_up, &Traffic::failed_to_start, &Traffic::served,
                              &Traffic::plug_ins, &Traffic::powered_plug_ins})
        traffic_.*rate += chances[number] * traffic[number].*rate;
    }
    return std::accumulate(chances.end() - width, chances.end(), 0.0);
  }

  std::vector<double> long_run(const Chain& chain) const {
    return analytics::steady_state(chain, context_.work, context_.options.parallel).probability;
  }

  std::vector<double> over_window(const Chain& chain) const {
    const model::Run& run = context_.run;
    std::vector<double> chances;
    const auto keep_latest = [&](const Snapshot& snapshot) {
      chances.assign(snapshot.occupancy.begin(), snapshot.occupancy.end());
    };
    evolve(chain, std::array{1.0}, std::array{run.warmup, run.horizon}, keep_latest, context_);
    for (double& chance : chances) chance /= run.window();
    return chances;
  }

  // The chain of a tagged visitor who begins in one of `starts`.
  TaggedChain tagged_chain(const WeightedStates& starts, Purpose purpose) const {
    const bool is_timed = purpose == Purpose::waiting_time;
    std::map<QueueState, int> numbers;
    std::vector<QueueState> states(2);
    const auto number_of = [&](QueueState state) {
      if (state.place == was_served) return 1;
      if (state.place == was_lost) return is_timed ? 1 : 0;
      // The visitors behind the tagged one matter only if a charger can fail.
      if (perfect_chargers_) state.visitors = state.place == on_charger ? 1 : chargers_ + state.place + 1;
      const auto [found, is_new] = numbers.emplace(state, states.size());
      if (is_new) {
        states.push_back(state);
        require_within_budget(std::log(states.size()), context_.options.budget.states);
      }
      return found->second;
    };

    std::vector<Transition> transitions;
    for (const auto& [state, weight] : starts) transitions.push_back({number_of(state), weight});
    TaggedChain result{.initial = std::vector<double>(states.size())};
    for (const auto [to, weight] : transitions) result.initial[to] += weight;
    Chain& chain = result.chain;
    chain.add_state(is_timed ? std::vector<Transition>() : transitions);
    chain.add_state({{0, is_timed ? 0.0 : 1.0}});

    while (chain.size() < std::ssize(states)) {
      context_.work.spend(3000, visits_task);
      transitions.clear();
      double leak = 0;
      const auto add = [&](const QueueState& to, double rate) {
        if (is_timed && to.place == on_charger) {
          leak += rate;
        } else {
          transitions.push_back({number_of(to), rate});
        }
      };
      const QueueState from = states[chain.size()];  // a copy, since `states` grows
      queue_.transitions(from, max_visitors_, add);
      chain.add_state(transitions, leak);
    }
    return result;
  }

  // The sum of the weights, each times the chance that a visitor in that state is served in the end.
  double served_from(const WeightedStates& starts) const {
    const std::vector<double> chances = long_run(tagged_chain(starts, Purpose::chance_of_service).chain);
    if (chances[0] == 0) throw Unsolved("a visitor may wait for ever");
    return chances[1] / chances[0];
  }

  bool equipment_may_stay_down() const {
    return std::ranges::any_of(equipment_.submodel().groups, [](const Group& group) {
      return std::ranges::any_of(group.block->leaves, may_stay_down);
    });
  }

  double waiting_to_be_served() const {
    const bool all_are_served = is_never(visitors_.patience) && visitors_.start_failure == 0;
    if (!all_are_served) require_interchangeable_chargers();
    if (all_are_served && equipment_may_stay_down()) throw Unsolved("a visitor may wait for ever");
    WeightedStates waiting;
    double all_waiting = 0;
    for (const auto& [state, chance] : distribution_) {
      const int unpowered = queue_.on_chargers(state) - queue_.delivering(state);
      all_waiting += chance * (unpowered + queue_.queued(state));
      if (all_are_served || chance < 1e-30) continue;
      context_.work.spend(100.0 * state.visitors, visits_task);
      if (unpowered > 0) waiting.push_back({{state.visitors, state.equipment, on_charger}, chance * unpowered});
      for (int place = 0; place < queue_.queued(state); ++place)
        waiting.push_back({{state.visitors, state.equipment, place}, chance});
    }
    return waiting.empty() ? all_waiting : served_from(waiting);
  }

  // The distribution of the wait of those who are served. Poisson arrivals see the station as it is on average.
  std::vector<double> waited_within() const {
    if (queue_.equipment_states() > 1) throw Unsolved("a wait may be broken by a failure or an outage");
    WeightedStates queueing;
    double at_once = 0;
    for (const auto& [state, chance] : distribution_) {
      if (state.visitors < chargers_) {
        at_once += chance * queue_.chance_to_start();
      } else if (state.visitors < max_visitors_) {
        queueing.push_back({{state.visitors + 1, 0, queue_.queued(state)}, chance});
      }
    }
    if (queueing.empty()) return std::vector<double>(context_.run.durations.size(), 1);
    const double served = at_once + served_from(queueing);
    const TaggedChain tagged = tagged_chain(queueing, Purpose::waiting_time);
    std::vector<double> curve;
    const auto add_point = [&](const Snapshot& snapshot) {
      curve.push_back(std::min(1.0, (at_once + snapshot.leaked) / served));
    };
    evolve(tagged.chain, tagged.initial, context_.run.durations, add_point, context_);
    return curve;
  }

  double first_attempt_success() const {
    if (traffic_.powered_plug_ins < traffic_.plug_ins) require_interchangeable_chargers();
    return (1 - visitors_.start_failure) * traffic_.powered_plug_ins / traffic_.plug_ins;
  }

  const model::Visitors& visitors_;
  int chargers_;
  Context& context_;
  const StateSpace& equipment_;
  Queue queue_;
  bool perfect_chargers_;
  bool one_up_state_;  // so all working chargers fail at the same rate

  // These are set by solve_up_to.
  int max_visitors_ = 0;
  WeightedStates distribution_;
  Traffic traffic_;
};

}  // namespace

Visits solve_visits(const model::Station& station, model::Features features, const NamedSubmodel& equipment,
                    TimeFrame frame, Context& context) {
  const std::int64_t max_states = context.options.budget.states;
  require_chain(equipment.submodel, max_states);
  const StateSpace space(equipment.submodel, max_states, context.work);
  require_support(features, supported::by_visitor_queue);
  return PublicStation(station, space, equipment.group, frame, context).visits();
}

}  // namespace evram::exact
