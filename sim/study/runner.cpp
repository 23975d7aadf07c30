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

struct Stopped {};

/// Gathers what the threads have done, and passes it to the observer.
class Reporter {
 public:
  Reporter(const Observer& observer, const std::vector<Task>& tasks) : observer_(observer) {
    for (const Task& task : tasks) total_ += task.cost;
  }

  bool is_stopped() const { return stopped_; }

  void advance(double cost) {
    done_ += cost;
    const std::unique_lock turn(reporting_, std::try_to_lock);  // no thread waits while another writes a checkpoint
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
    if (!observer_({total_ > 0 ? std::min(1.0, done_ / total_) : 1, finished})) stopped_ = true;
    next_report_ = Clock::now() + std::chrono::milliseconds(25);
  }

 private:
  const Observer& observer_;
  double total_ = 0;
  std::atomic<double> done_ = 0;
  std::atomic<bool> stopped_ = false;
  std::mutex reporting_, listing_;
  Clock::time_point next_report_;
  std::vector<BatchRange> finished_;
};

void perform(const Task& task, TallyStore& ledger, Reporter& reporter) {
  std::vector<engine::Job> jobs;
  for (const BatchRange& span : task.spans) {
    std::ranges::fill(ledger.rows(span), 0);  // a stopped attempt may have left sums here
    for (int batch = span.first; batch < span.first + span.count; ++batch)
      jobs.push_back(ledger.job(span.point, span.island, batch));
  }
  engine::ProgressReporter pulse([&](double cost) {
    reporter.advance(cost);
    if (reporter.is_stopped()) throw Stopped();
  });
  try {
    engine::simulate(jobs, pulse);
    for (const BatchRange& span : task.spans) ledger.mark_done(span);
    reporter.finish(task);
    pulse.flush();
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace

void simulate(TallyStore& ledger, const std::vector<BatchRange>& spans, const Threads& threads,
              const RunOptions& options) {
  const std::vector<Task> tasks = schedule(ledger, spans, threads.count());
  Reporter reporter(options.observer, tasks);
  const int side = static_cast<int>(options.side_tasks.size());
  threads.in_order(side + static_cast<int>(tasks.size()), [&](int i) {
    if (reporter.is_stopped()) return;
    i < side ? options.side_tasks[i]() : perform(tasks[i - side], ledger, reporter);
    reporter.advance(0);
  });
  reporter.report();
}

}  // namespace evram::study
