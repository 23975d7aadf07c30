// From options to an experiment and a place for its results, refusing what is wrong before any work starts.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

#include "sim/cli/options.hpp"
#include "sim/input/experiment_reader.hpp"
#include "sim/model/question.hpp"
#include "sim/study/schedule.hpp"

namespace evram::cli {

void warn(const std::vector<std::string>& warnings);

/// Refuses a file that could not be written, or would overwrite one of `inputs`.
void check_writable(const std::filesystem::path& path, const std::set<std::filesystem::path>& inputs,
                    std::string_view remedy = " with -o");

/// Each --set, and then -n and --seed.
std::vector<input::Setting> settings_of(const Options& options);
std::vector<model::Variation> variations_of(const Options& options);

/// Prints the warnings.
input::ExperimentReading read_experiment(const Options& options);

std::optional<study::Share> parse_shard(const std::string& text);
double checkpoint_seconds(const Options& options);

struct Destination {
  std::filesystem::path result;  // empty for -o /dev/null, which saves nothing
  std::filesystem::path table;   // CSV; empty unless it is a whole sweep
  std::filesystem::path report;  // HTML; empty unless it was asked for
};

/// From -o, or else the scenario's name in the current folder. None of `inputs` may be overwritten.
Destination choose_destination(const Options& options, bool sweep, std::optional<study::Share> shard,
                               const std::set<std::filesystem::path>& inputs);

/// Refuses a report that could not be written, or would overwrite one of `inputs`. An empty path asks for none.
void check_report(const std::filesystem::path& path, const std::set<std::filesystem::path>& inputs);

/// Each --measure. Long-run values are there only if the experiment is `solved` rather than simulated.
std::vector<model::Metric> shown_metrics(const Options& options, const model::Experiment& experiment, bool solved);

}  // namespace evram::cli
