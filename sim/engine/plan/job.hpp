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
  double* row;  // the caller's `island->columns` numbers; the engine reaches them through `sums`
  Trace trace;  // only on the tracked and operations paths

  Row sums() const { return Row({row, static_cast<std::size_t>(island->columns)}); }
  ReplicationId replication(std::int64_t i) const { return {plan->scenario().run.seed, first + i}; }

  ReplicationId trial(std::int64_t i) const { return replication(i); }  // for released programs
};

/// Passes progress on every few milliseconds, even within one replication. The listener may throw to stop the work.
class ProgressReporter {
 public:
  /// Progress is in the units of Island::cost.
  explicit ProgressReporter(std::function<void(double)> listener = [](double) {}) : listener_(std::move(listener)) {}

  /// Counts work that has been done. The listener hears of it once `interval` events have gone by.
  void add(std::int64_t events, double progress) {
    progress_ += progress;
    events_ += events + 1;
    if (events_ > interval) flush();
  }

  void flush() {
    events_ = 0;
    listener_(std::exchange(progress_, 0));
  }

  void beat(std::int64_t events, double progress) { add(events, progress); }  // for released programs

  static constexpr std::int64_t interval = 1 << 16;  // events

 private:
  std::function<void(double)> listener_;
  std::int64_t events_ = 0;
  double progress_ = 0;
};

/// Runs jobs on an engine that takes one replication at a time. It is built afresh only when the island changes.
template <class Engine>
void replicate_each(std::span<const Job> jobs, ProgressReporter& reporter) {
  std::optional<Engine> engine;
  for (const Job& job : jobs) {
    if (!engine || &engine->island() != job.island) engine.emplace(*job.plan, *job.island, reporter);
    for (std::int64_t i = 0; i < job.count; ++i) engine->replicate(job.replication(i), job.sums(), job.trace);
  }
}

}  // namespace evram::engine
