// A calendar whose slots belong to several actors.
#pragma once

#include <vector>

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {

class Actor {
 public:
  virtual ~Actor() = default;

  /// The slot has been cleared.
  virtual void fire(int slot, double now) = 0;
};

class Agenda {
 public:
  /// The first of `count` new slots. At equal times, those claimed earlier go first.
  int claim(Actor& actor, int count) {
    actors_.insert(actors_.end(), count, &actor);
    return static_cast<int>(actors_.size()) - count;
  }

  /// After all claims; it clears every slot.
  void start() { calendar_ = EventQueue(static_cast<int>(actors_.size())); }

  double next_time() const { return calendar_.next_time(); }
  double due(int slot) const { return calendar_.due(slot); }
  void set(int slot, double time) { calendar_.set(slot, time); }

  void fire(double now) {
    const int slot = calendar_.next_slot();
    calendar_.set(slot, never);
    actors_[slot]->fire(slot, now);
  }

 private:
  std::vector<Actor*> actors_;
  EventQueue calendar_{0};
};

}  // namespace evram::engine
