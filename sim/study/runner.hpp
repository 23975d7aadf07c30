// Simulates batches of replications on all threads.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sim/study/tally_store.hpp"
#include "sim/study/threads.hpp"

namespace evram::study {

struct Progress {
  double share;                          // of the work that this call set out to do
  std::span<const BatchRange> finished;  // since the last report; their sums are final
};

/// Called a few dozen times a second, from one thread at a time, and once at the end. It returns false to stop the run.
using Observer = std::function<bool(const Progress&)>;

struct RunOptions {
  Observer observer = [](const Progress&) { return true; };
  std::vector<std::function<void()>> side_tasks;  // other work to share the threads with; it is taken up first
};

/// Simulates the batches of `ranges` that are not done. After a stop, only the finished ones are marked done.
void simulate(TallyStore& tallies, const std::vector<BatchRange>& ranges, const Threads& threads,
              const RunOptions& options = {});

}  // namespace evram::study
