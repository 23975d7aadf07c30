// The rules of a public station's queue: how many visitors there are, and where a tagged one stands.
#pragma once

#include <algorithm>
#include <compare>
#include <functional>
#include <vector>

#include "sim/exact/chains/state_space.hpp"

namespace evram::exact {

/// Where the tagged visitor is, when not in the queue. Places in the queue count from 0.
enum Place : int { on_charger = -1, nobody_tagged = -2, was_served = -3, was_lost = -4 };

struct QueueState {
  int visitors = 0;
  int equipment = 0;          // a state of the chargers and grid
  int place = nobody_tagged;  // of the tagged visitor

  auto operator<=>(const QueueState&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// Rates per hour, in one state or on average.
struct Traffic {
  double turned_away = 0;
  double gave_up = 0;
  double failed_to_start = 0;
  double served = 0;
  double plug_ins = 0;
  double powered_plug_ins = 0;

  double leaving() const { return turned_away + gave_up + failed_to_start + served; }
};

/// The transitions of the queue. It takes every working charger to be as likely to fail as any other.
class Queue {
 public:
  using Emit = std::function<void(const QueueState&, double rate)>;

  /// `equipment` must outlive this object. Throws Unsolved unless every time of a visitor is exponential.
  Queue(const model::Station& station, const StateSpace& equipment, int chargers_group);

  int equipment_states() const { return static_cast<int>(working_.size()); }
  int on_chargers(const QueueState& state) const { return std::min(state.visitors, working_[state.equipment]); }
  int queued(const QueueState& state) const { return state.visitors - on_chargers(state); }
  int delivering(const QueueState& state) const { return powered_[state.equipment] ? on_chargers(state) : 0; }
  double offered_load() const { return arrival_rate_ / service_rate_; }
  double chance_to_start() const { return 1 - chance_not_to_start_; }

  /// Emits each transition out of a state, except for arrivals that would make more than `max_visitors`.
  /// Returns the traffic in that state.
  Traffic transitions(const QueueState& from, int max_visitors, const Emit& emit) const;

 private:
  class TransitionFinder;

  const StateSpace& equipment_;
  std::vector<int> working_;   // chargers, by state of the equipment
  std::vector<bool> powered_;  // likewise
  double arrival_rate_;
  double service_rate_;
  double give_up_rate_;
  double chance_not_to_start_;  // in all the attempts of one plug-in
  int waiting_room_;
};

}  // namespace evram::exact
