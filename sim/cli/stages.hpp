// The stages of a run under --until. Without it there is one, of the scenario's own length.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/cli/options.hpp"
#include "sim/study/precision.hpp"

namespace evram::cli {

struct Stage {
  std::int64_t replications;
  std::int64_t carried = 0;  // batches that the stage before has done
};

class Stages {
 public:
  Stages(const Options& options, const model::Experiment& experiment);

  const std::vector<model::Precision>& targets() const { return targets_; }
  std::int64_t most() const { return most_; }

  /// For the checkpoint, so that a resumed run knows where it was.
  std::string name(const Stage& stage) const;

  /// The stage of that name, or else the first.
  Stage find(const std::string& stage_name) const;

 private:
  std::vector<model::Precision> targets_;
  std::int64_t least_, most_;
  std::string prefix_;  // of each name
};

}  // namespace evram::cli
