#include "sim/api/checkpointed_runner.hpp"

#include <fmt/core.h>

#include <chrono>
#include <utility>

#include "sim/study/runner.hpp"

namespace evram::api {

void CheckpointedRunner::simulate(const std::vector<study::BatchRange>& ranges, const study::Threads& threads,
                                  Context& context, std::vector<std::function<void()>> side_tasks) {
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_saved = Clock::now();
  const auto observe = [&](const study::Progress& progress) {
    checkpoint_.add(progress.finished);
    if (std::chrono::duration<double>(Clock::now() - last_saved).count() >= execution_.checkpoint_seconds) {
      save();
      last_saved = Clock::now();
    }
    context.report_progress(progress.share);
    return !context.should_stop();
  };
  context.begin_step();
  study::simulate(tallies_, ranges, threads, {observe, std::move(side_tasks)});
  if (!context.should_stop()) context.report_progress(1);  // the runner's own sum may fall short by rounding
}

void CheckpointedRunner::resume() {
  checkpoint_.load();
  if (checkpoint_.is_from_earlier_engine())
    execution_.note(
        fmt::format("note: {} is from an earlier revision of the engine. Its finished work is kept and the estimates "
                    "are sound, but their bits differ from an unbroken run's.",
                    checkpoint_.path().string()));
}

bool CheckpointedRunner::save() {
  if (checkpoint_.path().empty()) return false;
  try {
    checkpoint_.save();
    return true;
  } catch (const std::runtime_error& error) {
    if (!warned_) execution_.note(fmt::format("warning: {}; --resume will redo what was not saved", error.what()));
    warned_ = true;
    return false;
  }
}

}  // namespace evram::api
