// Outcomes as a result file keeps them, so that they can be shown again with nothing worked out anew.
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

void store_outcomes(const hdf5::Object& file, const model::Experiment& experiment,
                    std::span<const study::Outcome> outcomes);

/// A file that is no whole result, or is damaged, is a BadFile.
class StoredResult {
 public:
  explicit StoredResult(std::filesystem::path path);

  model::ExperimentText text;

  /// `experiment` is made from `text`. It takes the stored times of the curves, and must outlive the outcomes.
  std::vector<study::Outcome> outcomes(model::Experiment& experiment) const;

  /// A run's value of a single number in each batch of replications.
  std::vector<double> batches(const study::Result& result) const;

 private:
  template <class Read>
  auto guard(const Read& read) const;

  std::filesystem::path path_;
  std::optional<hdf5::Object> file_;
};

}  // namespace evram::output
