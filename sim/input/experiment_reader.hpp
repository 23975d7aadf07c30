// From a scenario file and the options that change it to everything that a command will work on.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "sim/input/read.hpp"
#include "sim/input/setting.hpp"
#include "sim/model/experiment.hpp"

namespace evram::input {

struct ExperimentReading {
  model::Experiment experiment;
  std::vector<std::string> warnings;      // each once
  std::set<std::filesystem::path> files;  // that were read
};

/// The number of combinations of values. Refuses a key that is varied twice, and too many points.
std::size_t count_points(const std::vector<model::Variation>& variations);

/// The settings that give each varied key its value at one point of the sweep.
std::vector<Setting> settings_at(const std::vector<model::Variation>& variations, std::size_t point);

/// Validates every point, so that a mistake shows before any is run. `file` is the one that `source` was read from.
ExperimentReading read_points(const Source& source, const std::filesystem::path& file,
                              const std::vector<model::Variation>& variations);

/// The same, from a file and its overrides.
ExperimentReading read_experiment(const std::filesystem::path& file, const std::vector<Setting>& settings,
                                  const std::vector<model::Variation>& variations = {});

/// Reads an experiment again from the text that a result file keeps. `file` names that file in messages.
model::Experiment rebuild_experiment(const model::ExperimentText& text, const std::filesystem::path& file);

}  // namespace evram::input
