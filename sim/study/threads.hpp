// The threads of this process, on oneTBB.
#pragma once

#include <functional>
#include <memory>

#include "analytics/parallel.hpp"

namespace evram::study {

class Threads {
 public:
  /// A count of 0 takes every core that the process may use.
  explicit Threads(int count = 0);
  ~Threads();

  int count() const { return count_; }

  /// Calls `task(0)` to `task(count - 1)` in parallel. A task may itself call this. The first exception that a task
  /// throws is passed on.
  void for_each(int count, const std::function<void(int)>& task) const;

  /// The same, but the tasks are started in order.
  void in_order(int count, const std::function<void(int)>& task) const;

  /// `for_each`, in the form that the solvers take.
  analytics::ParallelFor lend() const {
    return [this](int count, const std::function<void(int)>& task) { for_each(count, task); };
  }

  static int cores();

 private:
  struct Arena;

  int count_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace evram::study
