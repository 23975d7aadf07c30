// The steps in which a run grows until it is precise enough. A run with no target has one step, of its own length.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/api/evram.hpp"
#include "sim/model/question.hpp"

namespace evram::api {

struct PrecisionStep {
  std::int64_t replications;         // in all, by the end of this step
  std::int64_t carried_batches = 0;  // taken over from the step before
};

class PrecisionSchedule {
 public:
  /// Reads the targets in Options::until.
  PrecisionSchedule(const Options& options, const model::Experiment& experiment);

  const std::vector<model::Precision>& targets() const { return targets_; }
  std::int64_t most_replications() const { return most_; }

  /// Names a step in a checkpoint, so that a resumed run knows where it was.
  std::string name(const PrecisionStep& step) const;

  /// The step of that name, or else the first.
  PrecisionStep find(const std::string& step_name) const;

 private:
  std::vector<model::Precision> targets_;
  std::int64_t least_;
  std::int64_t most_;
  std::string prefix_;  // of each name
};

}  // namespace evram::api
