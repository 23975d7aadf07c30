#include "sim/cli/work.hpp"

#include <chrono>
#include <iostream>
#include <utility>

#include "sim/cli/progress_bar.hpp"
#include "sim/study/runner.hpp"

namespace evram::cli {

void Work::simulate(const std::vector<study::BatchRange>& spans, const study::Threads& threads, bool show_progress,
                    const Interrupts* interrupts, std::vector<std::function<void()>> side_tasks) {
  using Clock = std::chrono::steady_clock;
  ProgressBar bar(show_progress);
  Clock::time_point saved = Clock::now();
  const auto observe = [&](const study::Progress& progress) {
    checkpoint_.add(progress.finished);
    if (std::chrono::duration<double>(Clock::now() - saved).count() >= interval_) save(), saved = Clock::now();
    bar.show(progress.share);
    return !interrupts || !interrupts->requested();
  };
  study::simulate(ledger_, spans, threads, {observe, std::move(side_tasks)});
}

void Work::resume() {
  checkpoint_.load();
  if (checkpoint_.is_from_earlier_engine())
    std::cerr << "note: " << checkpoint_.path().string()
              << " is from an earlier revision of the engine. Its finished work is kept and the estimates are sound, "
                 "but their bits differ from an unbroken run's.\n";
}

bool Work::save() {
  if (checkpoint_.path().empty()) return false;
  try {
    checkpoint_.save();
    return true;
  } catch (const std::runtime_error& error) {
    if (!std::exchange(warned_, true))
      std::cerr << "warning: " << error.what() << "; --resume will redo what was not saved\n";
    return false;
  }
}

}  // namespace evram::cli
