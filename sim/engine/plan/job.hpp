// A piece of work for an engine, and its way of reporting back.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>

#include "sim/engine/core/random.hpp"
#include "sim/engine/core/trace.hpp"
#include "sim/engine/plan/plan.hpp"

namespace evram::engine {

/// Consecutive replications of one island, added to one row in order.
struct Job {
  const Plan* plan;
  const Island* island;
  std::int64_t first, count;
  double* row;
  Trace trace;  // only on the tracked and operations paths

  ReplicationId trial(std::int64_t i) const { return {plan->scenario().run.seed, first + i}; }
};

/// Passes progress on every few milliseconds, even within one replication. The listener may throw to stop the work.
class ProgressReporter {
 public:
  /// Progress is in the units of Island::cost.
  explicit ProgressReporter(std::function<void(double)> listener = [](double) {}) : listener_(std::move(listener)) {}

  void beat(std::int64_t events, double progress) {
    progress_ += progress;
    if ((events_ += events + 1) > interval) flush();
  }

  void flush() {
    events_ = 0;
    listener_(std::exchange(progress_, 0));
  }

  static constexpr std::int64_t interval = 1 << 16;  // events

 private:
  std::function<void(double)> listener_;
  std::int64_t events_ = 0;
  double progress_ = 0;
};

/// For an engine that takes one replication at a time. It is kept for as long as the jobs are of its island.
template <class Engine>
void replicate_each(std::span<const Job> jobs, ProgressReporter& pulse) {
  std::optional<Engine> engine;
  for (const Job& job : jobs) {
    if (!engine || &engine->island() != job.island) engine.emplace(*job.plan, *job.island, pulse);
    for (std::int64_t i = 0; i < job.count; ++i) engine->replicate(job.trial(i), job.row, job.trace);
  }
}

}  // namespace evram::engine
