// The sums from every batch of replications of every island. It is the whole state of a run: estimates are made from
// it, and checkpoints, shards and ranks pass on pieces of it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/engine/plan/job.hpp"
#include "sim/model/experiment.hpp"

namespace evram::study {

inline constexpr int batch_limit = 100'000;

/// Replications in consecutive batches, which are equal if the count has a suitable divisor and otherwise differ by 1.
class Batches {
 public:
  Batches(std::int64_t replications, int most);

  int count() const { return count_; }
  std::int64_t first(int batch) const { return replications_ * batch / count_; }
  std::int64_t size(int batch) const { return first(batch + 1) - first(batch); }

 private:
  std::int64_t replications_;
  int count_;
};

/// Consecutive batches of one island, at one point of the experiment.
struct BatchRange {
  std::int32_t point, island, first, count;
};

class TallyStore {
 public:
  /// The experiment must outlive it.
  explicit TallyStore(const model::Experiment& experiment, bool fast_paths = true, int most_batches = batch_limit);

  const model::Experiment& experiment() const { return *experiment_; }
  int point_count() const { return static_cast<int>(points_.size()); }
  const engine::Plan& plan(int point) const { return points_[point].plan; }
  const Batches& batches(int point) const { return points_[point].batches; }

  /// One row for each batch.
  std::span<double> rows(const BatchRange& range);
  std::span<const double> rows(const BatchRange& range) const;

  /// The work that fills one batch's row.
  engine::Job job(int point, int island, int batch);

  /// Whether the range lies within the store, for ranges that come from outside.
  bool holds(const BatchRange& range) const;

  /// Only rows that are marked done mean anything.
  void mark_done(const BatchRange& range);
  bool is_done(int point, int island, int batch) const;
  bool is_complete() const;
  std::vector<BatchRange> done_spans() const;

  /// The unbroken ranges of batches within `whole` that are done, or not done.
  std::vector<BatchRange> runs(const BatchRange& whole, bool done) const;

  /// One range for each island of each point, of all its batches.
  std::vector<BatchRange> whole_spans() const;

 private:
  struct PointSums {
    engine::Plan plan;
    Batches batches;
    std::vector<std::size_t> starts;  // of each island's rows
    std::vector<double> sums;
    std::vector<std::uint8_t> done;  // by island and batch
  };

  const model::Experiment* experiment_;
  std::vector<PointSums> points_;
};

}  // namespace evram::study
