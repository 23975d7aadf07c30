#include "sim/study/runner.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>
#include <utility>

#include "sim/engine/simulate.hpp"
#include "sim/study/schedule.hpp"

namespace evram::study {
namespace {

using Clock = std::chrono::steady_clock;

/// Thrown through the engine to abandon a task.
struct StopRequested {};

/// Gathers what the threads have done, and passes it to the observer.
class Reporter {
 public:
  Reporter(const Observer& observer, const std::vector<Task>& tasks) : observer_(observer) {
    for (const Task& task : tasks) total_ += task.cost;
  }

  bool is_stopped() const { return stopped_; }

  void advance(double cost) {
    done_ += cost;
    // The observer may be writing a checkpoint on another thread, and this one should not wait for that.
    const std::unique_lock turn(reporting_, std::try_to_lock);
    if (turn && Clock::now() >= next_report_) report();
  }

  void finish(const Task& task) {
    const std::lock_guard lock(listing_);
    finished_.insert(finished_.end(), task.spans.begin(), task.spans.end());
  }

  void report() {
    std::vector<BatchRange> finished;
    {
      const std::lock_guard lock(listing_);
      finished.swap(finished_);
    }
    const double share = total_ > 0 ? std::min(1.0, done_ / total_) : 1;
    const bool goes_on = observer_({share, finished});
    if (!goes_on) stopped_ = true;
    next_report_ = Clock::now() + std::chrono::milliseconds(25);
  }

 private:
  const Observer& observer_;
  double total_ = 0;
  std::atomic<double> done_ = 0;
  std::atomic<bool> stopped_ = false;
  std::mutex reporting_;  // held while the observer runs
  std::mutex listing_;    // guards finished_
  Clock::time_point next_report_;
  std::vector<BatchRange> finished_;
};

void perform(const Task& task, TallyStore& tallies, Reporter& reporter) {
  std::vector<engine::Job> jobs;
  for (const BatchRange& range : task.spans) {
    std::ranges::fill(tallies.rows(range), 0);  // a stopped attempt may have left sums here
    for (int batch = range.first; batch < range.first + range.count; ++batch)
      jobs.push_back(tallies.job(range.point, range.island, batch));
  }
  engine::ProgressReporter progress([&](double cost) {
    reporter.advance(cost);
    if (reporter.is_stopped()) throw StopRequested();
  });
  try {
    engine::simulate(jobs, progress);
    for (const BatchRange& range : task.spans) tallies.mark_done(range);
    reporter.finish(task);
    progress.flush();
  } catch (const StopRequested&) {
    return;
  }
}

}  // namespace

void simulate(TallyStore& tallies, const std::vector<BatchRange>& ranges, const Threads& threads,
              const RunOptions& options) {
  const std::vector<Task> tasks = schedule(tallies, ranges, threads.count());
  Reporter reporter(options.observer, tasks);
  const int side_count = static_cast<int>(options.side_tasks.size());
  threads.in_order(side_count + static_cast<int>(tasks.size()), [&](int i) {
    if (reporter.is_stopped()) return;
    if (i < side_count) {
      options.side_tasks[i]();
    } else {
      perform(tasks[i - side_count], tallies, reporter);
    }
    reporter.advance(0);
  });
  reporter.report();
}

}  // namespace evram::study
