#include "sim/engine/operations/fleets/fullest_first.hpp"

#include <algorithm>
#include <cmath>

namespace evram::engine {
namespace {

constexpr double rounding = 1e-9;  // kWh; charges this close are equal

/// Drops the last bits of an energy, so that two that are equal on paper are sorted by their vehicles' numbers.
double sort_key(double energy) { return std::round(std::max(0.0, energy) * 0x1p24); }

}  // namespace

FullestFirst::FullestFirst(const Site& site, int vehicles, const model::Battery& battery)
    : site_(&site), capacity_(battery.capacity), are_alike_(!battery.fade), vehicles_(vehicles), full_(vehicles, 1) {}

void FullestFirst::clear() {
  std::ranges::fill(vehicles_, Vehicle());
  full_.clear();
  full_count_ = 0;
  groups_.clear();
  stale_.clear();
}

FullestFirst::Choice FullestFirst::search(double now) {
  sort_stale(now);
  Choice best;
  for (const Group& group : groups_) {
    if (group.order.next_time() == never) continue;
    const int unit = group.order.next_slot();
    const double charge = stored(unit, now);
    const bool is_tie = std::abs(charge - best.stored) <= rounding;
    if (is_tie ? unit < best.unit : charge > best.stored) best = {unit, charge};
  }
  return best;
}

double FullestFirst::time_to_hold(double energy, double now) {
  sort_stale(now);
  double earliest = never;
  for (std::size_t index = resting + 1; index < groups_.size(); ++index) {
    const Group& group = groups_[index];
    if (group.order.next_time() == never) continue;
    const Session& head = site_->session(vehicles_[group.order.next_slot()].session);
    const double gain = site_->power().clocks().power(group.power_class) / head.draw_ratio;
    if (gain > 0) earliest = std::min(earliest, now + (energy - site_->stored(head, now)) / gain);
  }
  return earliest;
}

double FullestFirst::stored(int unit, double now) const {
  const Vehicle& vehicle = vehicles_[unit];
  return vehicle.state == State::full ? vehicle.stored : site_->stored(site_->session(vehicle.session), now);
}

void FullestFirst::sort_stale(double now) {
  if (groups_.empty()) groups_.push_back({-1, EventQueue(static_cast<int>(vehicles_.size()))});
  for (const int unit : stale_) {
    Vehicle& vehicle = vehicles_[unit];
    vehicle.is_stale = false;
    if (vehicle.group != no_group) groups_[vehicle.group].order.set(unit, never);
    vehicle.group = no_group;
    if (vehicle.state != State::absent) put_in_group(unit, now);
  }
  stale_.clear();
}

/// A resting vehicle is sorted by what it lacks of a new pack's capacity. One that charges is sorted by the reading
/// of its class's clock at which it would have that capacity, which does not change as it charges.
void FullestFirst::put_in_group(int unit, double now) {
  Vehicle& vehicle = vehicles_[unit];
  const ChargeClocks& clocks = site_->power().clocks();
  const Session* session = vehicle.state == State::at_site ? &site_->session(vehicle.session) : nullptr;
  if (!session || session->port < 0 || clocks.wanted(clocks.class_of(session->port)) == 0) {
    vehicle.group = resting;
    groups_[resting].order.set(unit, sort_key(capacity_ - stored(unit, now)));
    return;
  }
  vehicle.group = group_of(clocks.class_of(session->port));
  const double beyond_step = std::max(0.0, capacity_ - session->goal) * session->draw_ratio;
  groups_[vehicle.group].order.set(unit, sort_key(clocks.end_reading(session->port) + beyond_step));
}

int FullestFirst::group_of(int power_class) {
  const auto group = static_cast<int>(std::ranges::find(groups_, power_class, &Group::power_class) - groups_.begin());
  if (group == std::ssize(groups_)) groups_.push_back({power_class, EventQueue(static_cast<int>(vehicles_.size()))});
  return group;
}

}  // namespace evram::engine
