#include "sim/study/threads.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>

namespace evram::study {

struct Threads::Arena {
  explicit Arena(int count) : limit(tbb::global_control::max_allowed_parallelism, count), arena(count) {}

  tbb::global_control limit;  // lets there be more threads than cores
  tbb::task_arena arena;
};

Threads::Threads(int count)
    : count_(count > 0 ? count : cores()), arena_(count_ > 1 ? std::make_unique<Arena>(count_) : nullptr) {}

Threads::~Threads() = default;

int Threads::cores() { return tbb::info::default_concurrency(); }

void Threads::for_each(int count, const std::function<void(int)>& task) const {
  if (!arena_ || count < 2) return analytics::in_sequence(count, task);
  // The isolation keeps a thread that waits here from taking up some long outer task meanwhile.
  arena_->arena.execute([&] { tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, count, task); }); });
}

void Threads::in_order(int count, const std::function<void(int)>& task) const {
  std::atomic<int> next = 0;
  for_each(std::min(count, count_), [&](int) {
    try {
      while (true) {
        const int claimed = next.fetch_add(1);
        if (claimed >= count) return;
        task(claimed);
      }
    } catch (...) {
      next = count;  // so that the other threads start nothing more
      throw;
    }
  });
}

}  // namespace evram::study
