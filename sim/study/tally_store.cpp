#include "sim/study/tally_store.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace evram::study {
namespace {

/// The most batches that fit in the memory allowed for the store. A sweep's file holds
/// no replications, so it can do with less. Named duties are left out, so that work stored by an engine that did not
/// count them has the same batches.
int affordable_batches(const std::vector<engine::Plan>& plans, bool sweep) {
  const std::size_t bytes = sweep ? 256ULL << 20 : 2048ULL << 20;
  std::size_t columns = 0;
  for (const engine::Plan& plan : plans)
    for (const engine::Island& island : plan.islands()) columns += island.columns - island.duty_columns;
  return static_cast<int>(std::clamp<std::size_t>(bytes / sizeof(double) / columns, 50, batch_limit));
}

}  // namespace

Batches::Batches(std::int64_t replications, int most)
    : replications_(replications), count_(static_cast<int>(std::min<std::int64_t>(replications, most))) {
  // Look for a count that divides the replications, and is not far too small.
  for (int count = count_; count >= std::max(count_ / 100, 32); --count) {
    if (replications % count != 0) continue;
    count_ = count;
    return;
  }
}

TallyStore::TallyStore(const model::Experiment& experiment, bool fast_paths, int most_batches)
    : experiment_(&experiment) {
  std::vector<engine::Plan> plans;
  plans.reserve(experiment.points.size());
  for (const auto& point : experiment.points) plans.emplace_back(point.scenario, fast_paths);
  const int most = std::min(most_batches, affordable_batches(plans, experiment.is_sweep()));
  for (engine::Plan& plan : plans) {
    const Batches batches(plan.scenario().run.replications, most);
    PointSums& stored = points_.emplace_back(PointSums{std::move(plan), batches});
    std::size_t size = 0;
    for (const engine::Island& island : stored.plan.islands()) {
      stored.starts.push_back(size);
      size += static_cast<std::size_t>(island.columns) * batches.count();
    }
    stored.sums.resize(size);
    stored.done.resize(stored.starts.size() * batches.count());
  }
}

std::span<const double> TallyStore::rows(const BatchRange& range) const {
  const PointSums& stored = points_[range.point];
  const std::size_t columns = stored.plan.islands()[range.island].columns;
  return std::span(stored.sums).subspan(stored.starts[range.island] + range.first * columns, range.count * columns);
}

std::span<double> TallyStore::rows(const BatchRange& range) {
  const auto found = std::as_const(*this).rows(range);
  return {const_cast<double*>(found.data()), found.size()};
}

engine::Job TallyStore::job(int point, int island, int batch) {
  const PointSums& stored = points_[point];
  return {&stored.plan, &stored.plan.islands()[island], stored.batches.first(batch), stored.batches.size(batch),
          rows({point, island, batch, 1}).data()};
}

bool TallyStore::holds(const BatchRange& range) const {
  return range.point >= 0 && range.point < point_count() && range.island >= 0 &&
         range.island < std::ssize(plan(range.point).islands()) && range.first >= 0 && range.count > 0 &&
         range.count <= batches(range.point).count() - range.first;
}

void TallyStore::mark_done(const BatchRange& range) {
  assert(holds(range));
  PointSums& stored = points_[range.point];
  std::fill_n(&stored.done[static_cast<std::size_t>(range.island) * stored.batches.count() + range.first], range.count,
              1);
}

bool TallyStore::is_done(int point, int island, int batch) const {
  return points_[point].done[static_cast<std::size_t>(island) * batches(point).count() + batch] != 0;
}

bool TallyStore::is_complete() const {
  return std::ranges::all_of(points_, [](const PointSums& stored) { return std::ranges::count(stored.done, 0) == 0; });
}

std::vector<BatchRange> TallyStore::runs(const BatchRange& whole, bool done) const {
  std::vector<BatchRange> found;
  for (int batch = whole.first; batch < whole.first + whole.count; ++batch) {
    if (is_done(whole.point, whole.island, batch) != done) continue;
    if (found.empty() || found.back().first + found.back().count < batch)
      found.push_back({whole.point, whole.island, batch, 0});
    ++found.back().count;
  }
  return found;
}

std::vector<BatchRange> TallyStore::whole_spans() const {
  std::vector<BatchRange> spans;
  for (int point = 0; point < point_count(); ++point)
    for (int island = 0; island < std::ssize(plan(point).islands()); ++island)
      spans.push_back({point, island, 0, batches(point).count()});
  return spans;
}

std::vector<BatchRange> TallyStore::done_spans() const {
  std::vector<BatchRange> spans;
  for (const BatchRange& whole : whole_spans()) std::ranges::copy(runs(whole, true), std::back_inserter(spans));
  return spans;
}

}  // namespace evram::study
