#include "sim/exact/chains/visits.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numeric>

#include "analytics/steady_state.hpp"
#include "analytics/transient.hpp"
#include "sim/exact/chains/chain_method.hpp"
#include "sim/exact/chains/size_bound.hpp"

namespace evram::exact {
namespace {

using analytics::Chain;
using analytics::Transition;
using Weights = std::vector<std::pair<QueueState, double>>;

constexpr std::string_view visits_task = "the public station's chain";

class PublicStation {
 public:
  PublicStation(const model::Station& station, const NamedSubmodel& named, TimeFrame frame, Context& context)
      : visitors_(*station.visitors),
        chargers_(station.chargers),
        context_(context),
        equipment_(named.submodel, context.options.budget.states, context.work),
        queue_(station, equipment_, named.group),
        perfect_chargers_(!can_fail(*station.charger)),
        alike_(is_series(*station.charger) && is_memoryless(*station.charger) && !has_machine(*station.charger)) {
    if (visitors_.start_failure > 0) require_alike();
    if (visitors_.waiting_room) {
      distribute(chargers_ + *visitors_.waiting_room, frame);
    } else {
      if (is_never(visitors_.patience) && queue_.offered_load() * queue_.chance_to_start() >= chargers_)
        throw Unsolved("the queue grows without bound");
      for (int most = chargers_ + 32; distribute(most, frame) > 1e-14;) most *= 2;
    }
  }

  Visits visits() const {
    Visits result{traffic_, fmt::format("chain of {} states", fmt::group_digits(states_.size()))};
    for (const auto& [state, chance] : states_)
      result.delivering += chance * queue_.delivering(state), result.queued += chance * queue_.queued(state);
    result.waiting_to_be_served = Attempt<double>::of([&] { return waiting_to_be_served(); });
    result.within = Attempt<std::vector<double>>::of([&] { return within(); });
    result.first_attempt_success = Attempt<double>::of([&] {
      if (traffic_.powered_plug_ins < traffic_.plug_ins) require_alike();
      return (1 - visitors_.start_failure) * traffic_.powered_plug_ins / traffic_.plug_ins;
    });
    return result;
  }

 private:
  // Otherwise it would matter which charger each visitor has.
  void require_alike() const {
    if (!alike_ && !perfect_chargers_) throw Unsolved("working chargers differ in how soon they will fail");
  }

  /// With at most so many visitors. Gives the chance of that many.
  double distribute(int most, TimeFrame frame) {
    const int width = queue_.equipment_states();
    require_room(std::log((most + 1.0) * width), context_.options.budget.states);
    context_.work.spend(500.0 * (most + 1) * width, visits_task);
    most_ = most, states_.clear();
    Chain chain;
    std::vector<Traffic> traffic;
    for (int number = 0; number < (most + 1) * width; ++number) {
      std::vector<Transition> transitions;
      states_.push_back({{number / width, number % width}, 0});
      traffic.push_back(queue_.moves(states_.back().first, most, [&](const QueueState& to, double rate) {
        transitions.push_back({to.visitors * width + to.equipment, rate});
      }));
      chain.add_state(transitions);
    }
    const std::vector<double> chances = frame == TimeFrame::window ? over_window(chain) : long_run(chain);
    traffic_ = {};
    for (std::size_t number = 0; number < chances.size(); ++number) {
      states_[number].second = chances[number];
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
    evolve(
        chain, std::array{1.0}, std::array{run.warmup, run.horizon},
        [&](const analytics::Snapshot& snapshot) {
          chances.assign(snapshot.occupancy.begin(), snapshot.occupancy.end());
        },
        context_);
    for (double& chance : chances) chance /= run.window();
    return chances;
  }

  /// The chain of one visitor from `starts`. State 0 leads to those, 1 is being served, and both ends lead back to 0.
  /// If `timed`, it leaks instead once the visitor is on a charger, and stays in state 1 if the visitor is lost.
  Chain follow(const Weights& starts, bool timed, std::vector<double>& initial) const {
    std::map<QueueState, int> numbers;
    std::vector<QueueState> queue_states(2);
    const auto number = [&](QueueState state) {
      if (state.place == was_served || state.place == was_lost)
        return static_cast<int>(timed || state.place == was_served);
      // Those behind matter only if a charger can fail.
      if (perfect_chargers_) state.visitors = state.place == on_charger ? 1 : chargers_ + state.place + 1;
      const auto [found, is_new] = numbers.emplace(state, queue_states.size());
      if (is_new) queue_states.push_back(state), require_room(std::log(queue_states.size()), context_.options.budget.states);
      return found->second;
    };
    std::vector<Transition> transitions;
    for (const auto& [state, weight] : starts) transitions.push_back({number(state), weight});
    initial.assign(queue_states.size(), 0);
    for (const auto [to, weight] : transitions) initial[to] += weight;
    Chain chain;
    chain.add_state(timed ? std::vector<Transition>() : transitions);
    chain.add_state({{0, timed ? 0.0 : 1.0}});
    while (chain.size() < std::ssize(queue_states)) {
      context_.work.spend(3000, visits_task);
      transitions.clear();
      double leak = 0;
      queue_.moves(QueueState(queue_states[chain.size()]), most_, [&](const QueueState& to, double rate) {
        timed&& to.place == on_charger ? void(leak += rate) : transitions.push_back({number(to), rate});
      });
      chain.add_state(transitions, leak);
    }
    return chain;
  }

  /// The sum of the weights, each times the chance of being served from there.
  double served_from(const Weights& starts) const {
    std::vector<double> initial;
    const std::vector<double> chances = long_run(follow(starts, false, initial));
    if (chances[0] == 0) throw Unsolved("a visitor may wait for ever");
    return chances[1] / chances[0];
  }

  bool may_stay_down() const {
    const auto is_final = [](const model::Leaf& leaf) {
      if (!leaf.machine) return !is_never(leaf.part.failure) && is_never(leaf.part.repair);
      std::vector<bool> stuck = leaf.machine->down;
      for (const auto& transition : leaf.machine->transitions) stuck[transition.from] = false;
      return std::ranges::count(stuck, true) > 0;
    };
    return std::ranges::any_of(equipment_.submodel().groups,
                               [&](const Group& group) { return std::ranges::any_of(group.block->leaves, is_final); });
  }

  double waiting_to_be_served() const {
    const bool all_are_served = is_never(visitors_.patience) && visitors_.start_failure == 0;
    if (!all_are_served) require_alike();
    if (all_are_served && may_stay_down()) throw Unsolved("a visitor may wait for ever");
    Weights waiting;
    double sum = 0;
    for (const auto& [state, chance] : states_) {
      const int stalled = queue_.on_chargers(state) - queue_.delivering(state);
      sum += chance * (stalled + queue_.queued(state));
      if (all_are_served || chance < 1e-30) continue;
      context_.work.spend(100.0 * state.visitors, visits_task);
      if (stalled > 0) waiting.push_back({{state.visitors, state.equipment, on_charger}, chance * stalled});
      for (int place = 0; place < queue_.queued(state); ++place)
        waiting.push_back({{state.visitors, state.equipment, place}, chance});
    }
    return waiting.empty() ? sum : served_from(waiting);
  }

  // Poisson arrivals see the station as it is on average.
  std::vector<double> within() const {
    if (queue_.equipment_states() > 1) throw Unsolved("a wait may be broken by a failure or an outage");
    Weights queueing;
    double at_once = 0;
    for (const auto& [state, chance] : states_) {
      if (state.visitors < chargers_)
        at_once += chance * queue_.chance_to_start();
      else if (state.visitors < most_)
        queueing.push_back({{state.visitors + 1, 0, queue_.queued(state)}, chance});
    }
    if (queueing.empty()) return std::vector<double>(context_.run.durations.size(), 1);
    const double served = at_once + served_from(queueing);
    std::vector<double> initial, shares;
    const Chain chain = follow(queueing, true, initial);
    evolve(
        chain, initial, context_.run.durations,
        [&](const analytics::Snapshot& snapshot) {
          shares.push_back(std::min(1.0, (at_once + snapshot.leaked) / served));
        },
        context_);
    return shares;
  }

  const model::Visitors& visitors_;
  int chargers_;
  Context& context_;
  StateSpace equipment_;
  Queue queue_;
  bool perfect_chargers_, alike_;
  int most_ = 0;
  Weights states_;
  Traffic traffic_;
};

}  // namespace

Visits solve_visits(const model::Station& station, const NamedSubmodel& equipment, TimeFrame frame, Context& context) {
  for (const Group& group : equipment.submodel.groups) require_phases(*group.block);
  require_room(log_least_states(equipment.submodel), context.options.budget.states);
  return PublicStation(station, equipment, frame, context).visits();
}

}  // namespace evram::exact
