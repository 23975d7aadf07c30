#include "sim/study/tally_store.hpp"

#include <algorithm>
#include <utility>

namespace evram::study {
namespace {

/// Replications are batched sooner than usual if the ledger would otherwise be larger than this. A sweep's file holds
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
    Book& book = books_.emplace_back(Book{std::move(plan), batches});
    std::size_t size = 0;
    for (const engine::Island& island : book.plan.islands())
      book.starts.push_back(std::exchange(size, size + static_cast<std::size_t>(island.columns) * batches.count()));
    book.sums.resize(size);
    book.done.resize(book.starts.size() * batches.count());
  }
}

std::span<const double> TallyStore::rows(const BatchRange& span) const {
  const Book& book = books_[span.point];
  const std::size_t columns = book.plan.islands()[span.island].columns;
  return std::span(book.sums).subspan(book.starts[span.island] + span.first * columns, span.count * columns);
}

std::span<double> TallyStore::rows(const BatchRange& span) {
  const auto found = std::as_const(*this).rows(span);
  return {const_cast<double*>(found.data()), found.size()};
}

engine::Job TallyStore::job(int point, int island, int batch) {
  const Book& book = books_[point];
  return {&book.plan, &book.plan.islands()[island], book.batches.first(batch), book.batches.size(batch),
          rows({point, island, batch, 1}).data()};
}

bool TallyStore::holds(const BatchRange& span) const {
  return span.point >= 0 && span.point < point_count() && span.island >= 0 &&
         span.island < std::ssize(plan(span.point).islands()) && span.first >= 0 && span.count > 0 &&
         span.count <= batches(span.point).count() - span.first;
}

void TallyStore::mark_done(const BatchRange& span) {
  Book& book = books_[span.point];
  std::fill_n(&book.done[static_cast<std::size_t>(span.island) * book.batches.count() + span.first], span.count, 1);
}

bool TallyStore::is_done(int point, int island, int batch) const {
  return books_[point].done[static_cast<std::size_t>(island) * batches(point).count() + batch] != 0;
}

bool TallyStore::is_complete() const {
  return std::ranges::all_of(books_, [](const Book& book) { return std::ranges::count(book.done, 0) == 0; });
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
