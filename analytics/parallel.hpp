// How a caller lends its threads to a solver, which starts none of its own.
#pragma once

#include <functional>

namespace evram::analytics {

/// Calls `task(0)` to `task(count - 1)`, in any order and perhaps at once, and returns when all are done.
/// Work is split by the size of the problem alone, so results do not depend on the number of threads.
using ParallelFor = std::function<void(int count, const std::function<void(int)>& task)>;

inline void in_sequence(int count, const std::function<void(int)>& task) {
  for (int i = 0; i < count; ++i) task(i);
}

}  // namespace evram::analytics
