// From options to an experiment and a place for its results, refusing what is wrong before any work starts.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

#include "sim/cli/options.hpp"
#include "sim/input/experiment.hpp"
#include "sim/study/schedule.hpp"

namespace evram::cli {

/// Each --set, and then -n and --seed.
std::vector<input::Setting> settings_of(const Options& options);
std::vector<model::Variation> variations_of(const Options& options);

/// Prints the warnings.
input::ExperimentReading read_experiment(const Options& options);

std::optional<study::Share> parse_shard(const std::string& text);
double parse_seconds(const std::string& flag, const std::string& text);

struct Destination {
  std::filesystem::path result;       // empty for -o /dev/null, which saves nothing
  std::filesystem::path table;        // CSV; empty unless it is a whole sweep
  std::filesystem::path report;       // HTML; empty unless it was asked for
  std::vector<std::string> measures;  // for a sweep's report
};

/// From -o, or else the scenario's name in the current folder. None of `inputs` may be overwritten.
Destination choose_destination(const Options& options, bool sweep, std::optional<study::Share> shard,
                               const std::set<std::filesystem::path>& inputs);

/// Refuses a report that could not be written, or would overwrite one of `inputs`. An empty path asks for none.
void check_report(const std::filesystem::path& path, const std::set<std::filesystem::path>& inputs);

/// Refuses a --measure that the experiment does not have.
void check_measures(const Options& options, const model::Experiment& experiment);

}  // namespace evram::cli
