// An event queue that is quick to ask, and costs nothing while it has only one timer.
#pragma once

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {

/// On the operations path each event's time is worked out from the last one's, through several queues. So what counts
/// is how soon the earliest time is known after a change, and this keeps it at hand.
class Timers {
 public:
  /// All are at `never`.
  explicit Timers(int count) : queue_(count), is_single_(count <= 1) {}
  Timers() : Timers(0) {}

  double next_time() const { return next_time_; }
  int next_slot() const { return next_slot_; }

  void set(int slot, double time) {
    if (is_single_) [[likely]] {
      next_time_ = time;
      return;
    }
    queue_.set(slot, time);
    next_slot_ = queue_.next_slot();
    next_time_ = queue_.due(next_slot_);
  }

 private:
  double next_time_ = never;
  EventQueue queue_;
  int next_slot_ = 0;
  bool is_single_;
};

}  // namespace evram::engine
