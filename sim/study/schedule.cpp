#include "sim/study/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "sim/engine/simulate.hpp"

namespace evram::study {
namespace {

const engine::Island& island_of(const TallyStore& ledger, const BatchRange& span) {
  return ledger.plan(span.point).islands()[span.island];
}

double cost_of(const TallyStore& ledger, const BatchRange& span) {
  const Batches& batches = ledger.batches(span.point);
  return island_of(ledger, span).cost *
         static_cast<double>(batches.first(span.first + span.count) - batches.first(span.first));
}

/// The least that a task should hold.
struct Grain {
  double cost;
  std::map<engine::Path, int> jobs;
};

Grain choose_grain(const TallyStore& ledger, const std::vector<BatchRange>& spans, int threads) {
  double cost = 0;
  std::map<engine::Path, std::int64_t> jobs;
  for (const BatchRange& span : spans) cost += cost_of(ledger, span), jobs[island_of(ledger, span).path] += span.count;
  // Short enough to share out evenly and to lose little when stopped; long enough to be worth setting up.
  Grain grain{std::clamp(cost / (64.0 * threads), 2e5, 5e7)};
  // Filling the lanes comes second to giving every thread some work.
  for (const auto& [path, count] : jobs)
    grain.jobs[path] =
        static_cast<int>(std::min<std::int64_t>(engine::jobs_at_once(path), (count + threads - 1) / threads));
  return grain;
}

std::vector<BatchRange> cut(const TallyStore& ledger, const std::vector<BatchRange>& spans, const Grain& grain) {
  std::vector<BatchRange> pieces;
  for (const BatchRange& span : spans) {
    const int at_once = grain.jobs.at(island_of(ledger, span).path);
    const double wanted = std::min<double>(span.count, span.count * grain.cost / cost_of(ledger, span));
    const int size = at_once * std::max(1, static_cast<int>(std::ceil(wanted / at_once)));
    for (int first = 0; first < span.count; first += size)
      pieces.push_back({span.point, span.island, span.first + first, std::min(size, span.count - first)});
  }
  std::ranges::stable_sort(
      pieces, {}, [&](const BatchRange& span) { return 1.0 * span.first / ledger.batches(span.point).count(); });
  return pieces;
}

}  // namespace

std::vector<BatchRange> share_of(const std::vector<BatchRange>& spans, Share share) {
  std::vector<BatchRange> own;
  int turn = 0;  // the share that takes the next odd batch
  for (const BatchRange& span : spans) {
    const int each = span.count / share.count, odd = span.count % share.count;
    const int place = (share.index - turn + share.count) % share.count, count = each + (place < odd);
    if (count > 0) own.push_back({span.point, span.island, span.first + place * each + std::min(place, odd), count});
    turn = (turn + odd) % share.count;
  }
  return own;
}

std::vector<Task> schedule(const TallyStore& ledger, const std::vector<BatchRange>& spans, int threads) {
  std::vector<BatchRange> left;
  for (const BatchRange& span : spans) std::ranges::copy(ledger.runs(span, false), std::back_inserter(left));
  const Grain grain = choose_grain(ledger, left, threads);

  std::vector<Task> tasks;
  std::map<engine::Path, std::size_t> open;
  for (const BatchRange& piece : cut(ledger, left, grain)) {
    const engine::Path path = island_of(ledger, piece).path;
    if (open.emplace(path, tasks.size()).second) tasks.emplace_back();
    Task& task = tasks[open[path]];
    task.spans.push_back(piece);
    task.cost += cost_of(ledger, piece), task.jobs += piece.count;
    if (task.cost >= grain.cost && task.jobs >= grain.jobs.at(path)) open.erase(path);
  }
  return tasks;
}

}  // namespace evram::study
