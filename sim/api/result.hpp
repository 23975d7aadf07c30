// What lies behind a Result.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/api/evram.hpp"
#include "sim/input/experiment_reader.hpp"
#include "sim/output/page/page.hpp"
#include "sim/study/outcome.hpp"
#include "sim/study/precision.hpp"
#include "sim/study/solutions.hpp"

namespace evram::api {

struct ResultData {
  /// The tallies and the outcomes point into its experiment, which therefore never moves.
  std::shared_ptr<const input::ExperimentReading> reading;
  std::vector<study::Outcome> outcomes;  // one for each point
  std::vector<study::Attainment> attained;
  bool is_complete = true;

  /// A run's file and report need each replication. This is null unless it is one complete run, simulated just now.
  std::shared_ptr<const study::TallyStore> tallies;

  /// The report of a run that was read from a file, made while its replications were at hand.
  std::optional<output::Page> stored_report;

  const model::Experiment& experiment() const { return reading->experiment; }
};

/// Estimates and cross-checks every point, from the batches that are done.
ResultData conclude(std::shared_ptr<const input::ExperimentReading> reading,
                    std::shared_ptr<const study::TallyStore> tallies, study::Solutions& solutions,
                    const study::Threads& threads);

/// Like open(), but it reads no replications, so a report of it would lack their spread.
Result open_summary(const std::filesystem::path& file);

/// The YAML of a result file's first point, even if this evram would refuse it as a scenario.
std::string stored_yaml(const std::filesystem::path& file);

}  // namespace evram::api
