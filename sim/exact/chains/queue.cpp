#include "sim/exact/chains/queue.hpp"

#include <cassert>
#include <cmath>
#include <limits>

#include "sim/exact/common/attempt.hpp"

namespace evram::exact {
namespace {

double service_rate_at(const model::Station& station) {
  const model::Visitors& visitors = *station.visitors;
  if (!is_memoryless(visitors.stay) || !is_memoryless(visitors.energy) || !is_memoryless(visitors.patience))
    throw Unsolved("the visitors' charge or patience is not exponential");
  if (!is_never(visitors.stay) && !is_never(visitors.energy)) throw Unsolved("visitors draw unequal power");
  return is_never(visitors.stay) ? rate(visitors.energy) * station.power->charger : rate(visitors.stay);
}

}  // namespace

// Emits the transitions out of one state, and sums its traffic.
class Queue::TransitionFinder {
 public:
  TransitionFinder(const Queue& queue, const QueueState& from, const Emit& emit)
      : queue_(queue),
        from_(from),
        emit_(emit),
        working_(queue.working_[from.equipment]),
        plugged_(queue.on_chargers(from)),
        queued_(queue.queued(from)),
        others_plugged_(from.place == on_charger ? plugged_ - 1 : plugged_) {}

  const Traffic& traffic() const { return traffic_; }

  void arrive(int max_visitors) {
    const QueueState one_more{from_.visitors + 1, from_.equipment, from_.place};
    if (plugged_ < working_) {
      try_start(one_more, from_, queue_.arrival_rate_);
    } else if (queued_ >= queue_.waiting_room_) {
      traffic_.turned_away += queue_.arrival_rate_;
    } else if (from_.visitors < max_visitors) {
      emit_(one_more, queue_.arrival_rate_);
    }
  }

  // Visitors on chargers finish if there is power, and may give up if there is none.
  void leave_chargers() {
    const bool has_power = queue_.powered_[from_.equipment];
    const double rate_each = has_power ? queue_.service_rate_ : queue_.give_up_rate_;
    if (has_power) {
      traffic_.served += plugged_ * rate_each;
    } else {
      traffic_.gave_up += plugged_ * rate_each;
    }
    fill_charger({from_.visitors - 1, from_.equipment, from_.place}, others_plugged_ * rate_each);
    if (from_.place == on_charger) emit_({.place = has_power ? was_served : was_lost}, rate_each);
  }

  // One who gives up is ahead of the tagged visitor, is that visitor, or is any other.
  void leave_queue() {
    const bool tagged_is_queued = from_.place >= 0;
    const int ahead = tagged_is_queued ? from_.place : 0;
    const int behind = tagged_is_queued ? queued_ - ahead - 1 : queued_;
    const double rate_each = queue_.give_up_rate_;
    traffic_.gave_up += queued_ * rate_each;
    if (ahead > 0) emit_({from_.visitors - 1, from_.equipment, from_.place - 1}, ahead * rate_each);
    if (tagged_is_queued) emit_({.place = was_lost}, rate_each);
    if (behind > 0) emit_({from_.visitors - 1, from_.equipment, from_.place}, behind * rate_each);
  }

  void change_equipment(int to, double rate) {
    const QueueState next{from_.visitors, to, from_.place};
    if (queue_.working_[to] > working_) {
      fill_charger(next, rate);
    } else if (queue_.working_[to] == working_) {
      emit_(next, rate);
    } else {
      lose_charger(next, rate / working_);
    }
  }

 private:
  // Any working charger fails, each at `rate_each`. `next` has the new state of the equipment.
  void lose_charger(const QueueState& next, double rate_each) {
    const bool tagged_is_plugged = from_.place == on_charger;
    if (plugged_ == working_) {
      // No other charger is free, so its visitor goes to the front of the queue.
      const int pushed_back = from_.place >= 0 ? from_.place + 1 : from_.place;
      emit_({next.visitors, next.equipment, pushed_back}, others_plugged_ * rate_each);
      if (tagged_is_plugged) emit_({next.visitors, next.equipment, 0}, rate_each);
      return;
    }
    // The charger was idle, or its visitor tries a free one.
    emit_(next, (working_ - plugged_) * rate_each);
    if (others_plugged_ > 0)
      try_start(next, {next.visitors - 1, next.equipment, from_.place}, others_plugged_ * rate_each);
    if (tagged_is_plugged) try_start(next, {.place = was_lost}, rate_each);
  }

  // A visitor plugs in at `rate`, and either starts or leaves.
  void try_start(const QueueState& started, const QueueState& failed, double rate) {
    const double failure_rate = plug_in(started, rate);
    emit_(failed, failure_rate);
  }

  // Emits the plug-ins that start, and returns the rate of those that do not.
  double plug_in(const QueueState& started, double rate) {
    traffic_.plug_ins += rate;
    if (queue_.powered_[started.equipment]) traffic_.powered_plug_ins += rate;
    traffic_.failed_to_start += rate * queue_.chance_not_to_start_;
    emit_(started, rate * queue_.chance_to_start());
    return rate * queue_.chance_not_to_start_;
  }

  // A charger comes free at `rate`, and goes to the first visitor in the queue who manages to start.
  void fill_charger(QueueState next, double rate) {
    const double negligible = 1e-18 * rate;
    for (int left = queued_; left > 0 && rate > negligible; --left) {
      if (next.place == 0) {
        try_start({next.visitors, next.equipment, on_charger}, {.place = was_lost}, rate);
        return;
      }
      if (next.place > 0) --next.place;
      rate = plug_in(next, rate);
      --next.visitors;  // from here on, that visitor has failed to start and left
    }
    if (rate > negligible) emit_(next, rate);
  }

  const Queue& queue_;
  QueueState from_;
  const Emit& emit_;
  int working_;
  int plugged_;
  int queued_;
  int others_plugged_;  // without the tagged visitor
  Traffic traffic_;
};

Queue::Queue(const model::Station& station, const StateSpace& equipment, int chargers_group)
    : equipment_(equipment),
      arrival_rate_(station.visitors->arrivals.mean()),
      service_rate_(service_rate_at(station)),
      give_up_rate_(rate(station.visitors->patience)),
      chance_not_to_start_(std::pow(station.visitors->start_failure, station.visitors->attempts)),
      waiting_room_(station.visitors->waiting_room.value_or(std::numeric_limits<int>::max())) {
  assert(station.visitors->log.empty() && station.visitors->arrivals.is_constant());
  State state;
  for (int number = 0; number < equipment.size(); ++number) {
    equipment.read(number, state);
    int working = 0;
    bool has_power = true;
    for (const Batch& batch : state) {
      const Unit& unit = equipment.units()[batch.unit];
      if (unit.group == chargers_group && unit.up) working += batch.count;
      if (equipment.submodel().groups[unit.group].kind == model::Kind::grid) has_power = unit.up;
    }
    working_.push_back(working);
    powered_.push_back(has_power);
  }
}

Traffic Queue::transitions(const QueueState& from, int max_visitors, const Emit& emit) const {
  const Emit emit_if_possible = [&](const QueueState& to, double rate) {
    if (rate > 0) emit(to, rate);
  };
  TransitionFinder finder(*this, from, emit_if_possible);
  finder.arrive(max_visitors);
  finder.leave_chargers();
  finder.leave_queue();
  const auto targets = equipment_.chain().targets(from.equipment);
  const auto rates = equipment_.chain().rates(from.equipment);
  for (std::size_t index = 0; index < targets.size(); ++index) finder.change_equipment(targets[index], rates[index]);
  return finder.traffic();
}

}  // namespace evram::exact
