// What result files and shards share: the record of the experiment that they come from.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"
#include "sim/output/files/hdf5.hpp"

namespace evram::output {

inline constexpr std::int64_t result_format_version = 1;

/// `content` is "run", "sweep" or "shard".
void write_root_attributes(const hdf5::Object& file, const model::Experiment& experiment, const std::string& content);

std::vector<std::string> scenario_texts(const model::Experiment& experiment);

/// Throws BadFile if the file is missing or too new, and hdf5::Error if evram did not write it.
hdf5::Object open_evram_file(const std::filesystem::path& path);

/// Reads the varied keys and their values from a group's datasets `keys`, `values_0`, `values_1` and so on, if it has
/// them. Throws hdf5::Error unless there is one scenario for each combination of the values.
model::ExperimentText read_experiment_text(const hdf5::Object& group, std::vector<std::string> scenarios);

}  // namespace evram::output
