// The copy of the outcomes that a result file keeps, so that they can be shown again without computing anything.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"
#include "sim/output/files/hdf5.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// Writes the group /outcomes.
void store_outcomes(const hdf5::Object& file, const model::Experiment& experiment,
                    std::span<const study::Outcome> outcomes);

/// An open result file. Each call throws BadFile if the file is not a whole result, or is damaged.
class StoredResult {
 public:
  explicit StoredResult(std::filesystem::path path);

  model::ExperimentText text;

  /// `experiment` must have been read from `text`, and must outlive the outcomes.
  /// The times and durations of its curves are replaced with the stored ones.
  std::vector<study::Outcome> outcomes(model::Experiment& experiment) const;

  /// For a run, returns the value of a result that is a single number, in each batch of replications.
  std::vector<double> batches(const study::Result& result) const;

 private:
  std::filesystem::path path_;
  std::optional<hdf5::Object> file_;
};

}  // namespace evram::output
