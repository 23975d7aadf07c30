// Timers that belong to several owners, each of which is called when its timer is due.
#pragma once

#include <vector>

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {

class Scheduler {
 public:
  /// A new timer, for which `(owner.*Handle)(now)` is called. That must set the timer again, if only to `never`.
  /// At equal times, timers fire in the order in which they were added.
  template <auto Handle, class Owner>
  int add_timer(Owner& owner) {
    const auto call = [](void* own, double now) { (static_cast<Owner*>(own)->*Handle)(now); };
    handlers_.push_back({call, &owner});
    return timer_count() - 1;
  }

  int timer_count() const { return static_cast<int>(handlers_.size()); }

  /// Sets every timer to `never`. None may be added afterwards.
  void clear() { queue_ = EventQueue(timer_count()); }

  double next_time() const { return queue_.next_time(); }
  int next_timer() const { return queue_.next_slot(); }
  void set(int timer, double time) { queue_.set(timer, time); }

  void fire(double now) {
    const Handler& handler = handlers_[next_timer()];
    handler.call(handler.owner, now);
  }

 private:
  struct Handler {
    void (*call)(void* owner, double now);
    void* owner;
  };

  std::vector<Handler> handlers_;
  EventQueue queue_{0};
};

}  // namespace evram::engine
