// Duty assignment: which vehicle takes a duty. This rule sends the fullest working vehicle at the depot.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/engine/core/indexed_queues.hpp"
#include "sim/engine/operations/site/site.hpp"

namespace evram::engine {

/// Of vehicles that are full and alike, the one parked longest goes. Of others with equal charge, the lowest number.
///
/// The vehicles in one power class gain charge alike, so the fullest is at the head of some class. They are sorted
/// only when no full vehicle is at hand, and then only those that have changed class since.
class FullestFirst {
 public:
  struct Choice {
    int unit = -1;  // if no vehicle is at the depot
    double stored = -never;
  };

  FullestFirst(const Site& site, int vehicles, const model::Battery& battery);

  void clear();

  /// The vehicle is parked, and needs no charge.
  void add_full(int unit, double stored) {
    vehicles_[unit].state = State::full;
    vehicles_[unit].stored = stored;
    full_.push_back(0, unit);
    ++full_count_;
    mark_stale(unit);
  }

  /// The vehicle has come to the site, or changed its power class there.
  void update(const Session& session) {
    vehicles_[session.unit].session = session.id;
    vehicles_[session.unit].state = State::at_site;
    mark_stale(session.unit);
  }

  void remove(int unit) {
    if (vehicles_[unit].state == State::full) {
      full_.remove(unit);
      --full_count_;
    }
    vehicles_[unit].state = State::absent;
    mark_stale(unit);
  }

  int full_count() const { return full_count_; }
  int longest_parked() const { return full_.front(0); }

  Choice choose(double now) {
    if (full_count_ > 0 && are_alike_) return {longest_parked(), capacity_};
    return search(now);
  }

  /// When a vehicle at the site will hold `energy`, if no power changes.
  double time_to_hold(double energy, double now);

 private:
  enum class State : std::uint8_t { absent, full, at_site };
  static constexpr int no_group = -1, resting = 0;

  struct Vehicle {
    double stored = 0;  // if it is full
    int session = 0;    // if it is at the site
    int group = no_group;
    State state = State::absent;
    bool is_stale = false;
  };

  /// The vehicles of one power class, fullest first. The first group is of those that get no power.
  struct Group {
    int power_class;
    EventQueue order;
  };

  void mark_stale(int unit) {
    if (vehicles_[unit].is_stale) return;
    vehicles_[unit].is_stale = true;
    stale_.push_back(unit);
  }

  Choice search(double now);
  double stored(int unit, double now) const;
  void sort_stale(double now);
  void put_in_group(int unit, double now);
  int group_of(int power_class);

  const Site* site_;
  double capacity_;  // of a new pack
  bool are_alike_;   // when they are full

  std::vector<Vehicle> vehicles_;
  IndexedQueues full_;
  int full_count_ = 0;
  std::vector<Group> groups_;
  std::vector<int> stale_;  // vehicles whose place in the groups is out of date
};

}  // namespace evram::engine
