#include "sim/exact/chains/queue.hpp"

#include <cmath>
#include <limits>

#include "sim/exact/common/attempt.hpp"

namespace evram::exact {
namespace {

double service_rate(const model::Station& station) {
  const model::Visitors& visitors = *station.visitors;
  if (!visitors.log.empty()) throw Unsolved("visitors come as in a log");
  if (!visitors.arrivals.is_constant()) throw Unsolved("arrivals change through the week");
  if (!is_memoryless(visitors.stay) || !is_memoryless(visitors.energy) || !is_memoryless(visitors.patience))
    throw Unsolved("the visitors' charge or patience is not exponential");
  if (!is_never(visitors.stay) && !is_never(visitors.energy)) throw Unsolved("visitors draw unequal power");
  return is_never(visitors.stay) ? rate(visitors.energy) * station.power->charger : rate(visitors.stay);
}

}  // namespace

class Queue::TransitionFinder {
 public:
  TransitionFinder(const Queue& queue, const QueueState& from, const Emit& emit)
      : queue_(queue),
        from_(from),
        emit_(emit),
        up_(queue.up_[from.equipment]),
        plugged_(queue.on_chargers(from)),
        queued_(queue.queued(from)),
        others_(plugged_ - (from.place == on_charger)) {}

  void arrive(int most) {
    const QueueState more{from_.visitors + 1, from_.equipment, from_.place};
    if (plugged_ < up_) return try_start(more, from_, queue_.arrival_);
    if (queued_ >= queue_.room_)
      traffic.turned_away += queue_.arrival_;
    else if (from_.visitors < most)
      emit_(more, queue_.arrival_);
  }

  /// Visitors on chargers finish if there is power, and may give up if there is none.
  void leave_chargers() {
    const bool powered = queue_.powered_[from_.equipment];
    const double each = powered ? queue_.service_ : queue_.impatience_;
    (powered ? traffic.served : traffic.gave_up) += plugged_ * each;
    fill({from_.visitors - 1, from_.equipment, from_.place}, others_ * each);
    if (from_.place == on_charger) emit_({.place = powered ? was_served : was_lost}, each);
  }

  void leave_queue() {
    const int ahead = std::max(from_.place, 0), self = from_.place >= 0;
    const double each = queue_.impatience_;
    traffic.gave_up += queued_ * each;
    if (ahead > 0) emit_({from_.visitors - 1, from_.equipment, from_.place - 1}, ahead * each);
    if (self) emit_({.place = was_lost}, each);
    if (queued_ > ahead + self)
      emit_({from_.visitors - 1, from_.equipment, from_.place}, (queued_ - ahead - self) * each);
  }

  void change_equipment(int to, double rate) {
    const QueueState next{from_.visitors, to, from_.place};
    if (queue_.up_[to] > up_) return fill(next, rate);
    if (queue_.up_[to] == up_) return emit_(next, rate);
    const double each = rate / up_;
    const bool self = from_.place == on_charger;
    if (plugged_ == up_) {  // its vehicle goes to the front of the queue
      emit_({next.visitors, to, from_.place + (from_.place >= 0)}, others_ * each);
      if (self) emit_({next.visitors, to, 0}, each);
      return;
    }
    emit_(next, (up_ - plugged_) * each);
    if (others_ > 0) try_start(next, {next.visitors - 1, to, from_.place}, others_ * each);
    if (self) try_start(next, {.place = was_lost}, each);
  }

  Traffic traffic;

 private:
  void try_start(const QueueState& started, const QueueState& failed, double rate) { emit_(failed, plug_in(started, rate)); }

  /// Gives the rate at which it fails.
  double plug_in(const QueueState& started, double rate) {
    traffic.plug_ins += rate;
    traffic.powered_plug_ins += queue_.powered_[started.equipment] ? rate : 0;
    traffic.failed_to_start += rate * queue_.no_start_;
    emit_(started, rate * (1 - queue_.no_start_));
    return rate * queue_.no_start_;
  }

  /// A charger has come free, and goes to the first in the queue who can start.
  void fill(QueueState next, double rate) {
    const double negligible = 1e-18 * rate;
    for (int left = queued_; left > 0 && rate > negligible; --left, --next.visitors) {
      if (next.place == 0) return try_start({next.visitors, next.equipment, on_charger}, {.place = was_lost}, rate);
      next.place -= next.place > 0;
      rate = plug_in(next, rate);
    }
    if (rate > negligible) emit_(next, rate);
  }

  const Queue& queue_;
  QueueState from_;
  const Emit& emit_;
  int up_, plugged_, queued_, others_;  // the last are those on chargers, but for the one who is followed
};

Queue::Queue(const model::Station& station, const StateSpace& equipment, int chargers_group)
    : equipment_(equipment),
      arrival_(station.visitors->arrivals.mean()),
      service_(service_rate(station)),
      impatience_(rate(station.visitors->patience)),
      no_start_(std::pow(station.visitors->start_failure, station.visitors->attempts)),
      room_(station.visitors->waiting_room.value_or(std::numeric_limits<int>::max())) {
  State state;
  for (int number = 0; number < equipment.size(); ++number) {
    equipment.read(number, state);
    up_.push_back(0), powered_.push_back(true);
    for (const Batch& batch : state) {
      const Unit& unit = equipment.units()[batch.unit];
      if (unit.group == chargers_group && unit.up) up_.back() += batch.count;
      if (equipment.submodel().groups[unit.group].kind == model::Kind::grid) powered_.back() = unit.up;
    }
  }
}

Traffic Queue::moves(const QueueState& from, int most, const Emit& emit) const {
  const Emit if_possible = [&](const QueueState& to, double rate) {
    if (rate > 0) emit(to, rate);
  };
  TransitionFinder finder(*this, from, if_possible);
  finder.arrive(most), finder.leave_chargers(), finder.leave_queue();
  const analytics::Chain& chain = equipment_.chain();
  for (std::size_t transition = 0; transition < chain.targets(from.equipment).size(); ++transition)
    finder.change_equipment(chain.targets(from.equipment)[transition], chain.rates(from.equipment)[transition]);
  return finder.traffic;
}

}  // namespace evram::exact
