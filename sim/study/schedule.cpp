#include "sim/study/schedule.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <utility>

#include "sim/engine/simulate.hpp"

namespace evram::study {
namespace {

const engine::Island& island_of(const TallyStore& tallies, const BatchRange& range) {
  return tallies.plan(range.point).islands()[range.island];
}

double cost_of(const TallyStore& tallies, const BatchRange& range) {
  const Batches& batches = tallies.batches(range.point);
  return island_of(tallies, range).cost *
         static_cast<double>(batches.first(range.first + range.count) - batches.first(range.first));
}

/// The least that a task should hold: so much cost, and on each path so many jobs.
struct Grain {
  double cost;
  std::map<engine::Path, int> jobs;
};

Grain choose_grain(const TallyStore& tallies, const std::vector<BatchRange>& ranges, int threads) {
  double cost = 0;
  std::map<engine::Path, std::int64_t> jobs;
  for (const BatchRange& range : ranges) {
    cost += cost_of(tallies, range);
    jobs[island_of(tallies, range).path] += range.count;
  }
  // A task should be short enough to share out evenly and to lose little in a stop, but worth setting up.
  Grain grain{std::clamp(cost / (64.0 * threads), 2e5, 5e7)};
  // A task gets enough jobs to fill the vector lanes, unless that would leave a thread with none.
  for (const auto& [path, count] : jobs)
    grain.jobs[path] =
        static_cast<int>(std::min<std::int64_t>(engine::jobs_at_once(path), (count + threads - 1) / threads));
  return grain;
}

/// Cuts the ranges into pieces of about one grain, with the earliest replications first.
std::vector<BatchRange> cut(const TallyStore& tallies, const std::vector<BatchRange>& ranges, const Grain& grain) {
  std::vector<BatchRange> pieces;
  for (const BatchRange& range : ranges) {
    const int at_once = grain.jobs.at(island_of(tallies, range).path);
    const double wanted = std::min<double>(range.count, range.count * grain.cost / cost_of(tallies, range));
    const int size = at_once * std::max(1, static_cast<int>(std::ceil(wanted / at_once)));
    for (int first = 0; first < range.count; first += size)
      pieces.push_back({range.point, range.island, range.first + first, std::min(size, range.count - first)});
  }
  std::ranges::stable_sort(
      pieces, {}, [&](const BatchRange& range) { return 1.0 * range.first / tallies.batches(range.point).count(); });
  return pieces;
}

}  // namespace

std::vector<BatchRange> share_of(const std::vector<BatchRange>& ranges, Share share) {
  assert(share.index >= 0 && share.index < share.count);
  std::vector<BatchRange> own;
  int turn = 0;  // the share that takes the next batch that is left over
  for (const BatchRange& range : ranges) {
    const int each = range.count / share.count;
    const int left_over = range.count % share.count;
    const int place = (share.index - turn + share.count) % share.count;
    const int first = range.first + place * each + std::min(place, left_over);
    const int count = place < left_over ? each + 1 : each;
    if (count > 0) own.push_back({range.point, range.island, first, count});
    turn = (turn + left_over) % share.count;
  }
  return own;
}

std::vector<Task> schedule(const TallyStore& tallies, const std::vector<BatchRange>& ranges, int threads) {
  std::vector<BatchRange> left;
  for (const BatchRange& range : ranges) std::ranges::copy(tallies.runs(range, false), std::back_inserter(left));
  const Grain grain = choose_grain(tallies, left, threads);

  std::vector<Task> tasks;
  std::map<engine::Path, std::size_t> open;  // for each path, the task that is being filled
  for (const BatchRange& piece : cut(tallies, left, grain)) {
    const engine::Path path = island_of(tallies, piece).path;
    if (!open.contains(path)) {
      open[path] = tasks.size();
      tasks.emplace_back();
    }
    Task& task = tasks[open[path]];
    task.spans.push_back(piece);
    task.cost += cost_of(tallies, piece);
    task.jobs += piece.count;
    if (task.cost >= grain.cost && task.jobs >= grain.jobs.at(path)) open.erase(path);
  }
  return tasks;
}

}  // namespace evram::study
