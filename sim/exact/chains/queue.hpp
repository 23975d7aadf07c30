// The rules of a public station on counts: how many visitors there are, and where one of them stands.
#pragma once

#include <compare>
#include <functional>
#include <vector>

#include "sim/exact/chains/state_space.hpp"

namespace evram::exact {

/// Of the visitor who is followed, if not a place in the queue from 0.
enum Place : int { on_charger = -1, nobody = -2, was_served = -3, was_lost = -4 };

struct QueueState {
  int visitors = 0;
  int equipment = 0;  // a state of the chargers and grid
  int place = nobody;

  auto operator<=>(const QueueState&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// Rates per hour, in one state or on average.
struct Traffic {
  double turned_away = 0, gave_up = 0, failed_to_start = 0, served = 0;
  double plug_ins = 0, powered_plug_ins = 0;

  double leaving() const { return turned_away + gave_up + failed_to_start + served; }
};

/// Every working charger is taken to be as likely to fail as any other.
class Queue {
 public:
  using Emit = std::function<void(const QueueState&, double rate)>;

  /// `equipment` must outlive it. Throws Unsolved unless every time is exponential.
  Queue(const model::Station& station, const StateSpace& equipment, int chargers_group);

  int equipment_states() const { return static_cast<int>(up_.size()); }
  int on_chargers(const QueueState& state) const { return std::min(state.visitors, up_[state.equipment]); }
  int queued(const QueueState& state) const { return state.visitors - on_chargers(state); }
  int delivering(const QueueState& state) const { return powered_[state.equipment] ? on_chargers(state) : 0; }
  double offered_load() const { return arrival_ / service_; }
  double chance_to_start() const { return 1 - no_start_; }

  /// Each transition out of a state, with arrivals that would make more than `most` visitors left out.
  Traffic moves(const QueueState& from, int most, const Emit& emit) const;

 private:
  class TransitionFinder;

  const StateSpace& equipment_;
  std::vector<int> up_;
  std::vector<bool> powered_;
  double arrival_, service_, impatience_, no_start_;
  int room_;
};

}  // namespace evram::exact
