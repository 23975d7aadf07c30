// Fills a ledger, with a progress bar and a checkpoint.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "sim/cli/interrupt.hpp"
#include "sim/output/files/checkpoint.hpp"
#include "sim/study/threads.hpp"

namespace evram::cli {

class Work {
 public:
  /// With an empty path it keeps no checkpoint. `interval` is the seconds between saves.
  Work(study::TallyStore& ledger, const std::filesystem::path& path, const std::string& part, double interval)
      : ledger_(ledger), checkpoint_(path, ledger, part), interval_(interval) {}

  output::Checkpoint& checkpoint() { return checkpoint_; }

  /// Loads the checkpoint, and says so if its work is from an earlier engine.
  void resume();

  /// It returns early if `interrupts` asks it to.
  void simulate(const std::vector<study::BatchRange>& spans, const study::Threads& threads, bool show_progress,
                const Interrupts* interrupts = nullptr, std::vector<std::function<void()>> side_tasks = {});

  /// A checkpoint that cannot be written is no reason to give up, so this only warns.
  bool save();

 private:
  study::TallyStore& ledger_;
  output::Checkpoint checkpoint_;
  double interval_;
  bool warned_ = false;
};

}  // namespace evram::cli
