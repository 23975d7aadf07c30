// Simulates batches while it reports progress and keeps a checkpoint.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "sim/api/context.hpp"
#include "sim/output/files/checkpoint.hpp"
#include "sim/study/threads.hpp"

namespace evram::api {

class CheckpointedRunner {
 public:
  /// With an empty path it keeps no checkpoint. `part` names the work, so that other work is never resumed by mistake.
  CheckpointedRunner(study::TallyStore& tallies, const std::filesystem::path& path, const std::string& part,
                     const Execution& execution)
      : tallies_(tallies), checkpoint_(path, tallies, part), execution_(execution) {}

  output::Checkpoint& checkpoint() { return checkpoint_; }

  /// Loads the checkpoint, and says so if its work is from an earlier engine.
  void resume();

  /// This is one step of progress. It returns early if the caller asks to stop.
  void simulate(const std::vector<study::BatchRange>& ranges, const study::Threads& threads, Context& context,
                std::vector<std::function<void()>> side_tasks = {});

  /// Tells whether the checkpoint was written. A failure is no reason to give up the work, so it only gives a warning.
  bool save();

 private:
  study::TallyStore& tallies_;
  output::Checkpoint checkpoint_;
  const Execution& execution_;
  bool warned_ = false;
};

}  // namespace evram::api
