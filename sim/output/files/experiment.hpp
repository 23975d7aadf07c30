// What result files and shards share: the experiment that they are of.
#pragma once

#include "sim/model/experiment.hpp"
#include "sim/output/files/hdf5.hpp"

namespace evram::output {

inline constexpr std::int64_t result_format_version = 1;

/// The root attributes.
void describe_file(const hdf5::Object& file, const model::Experiment& experiment, const std::string& content);

/// Opens a file that evram wrote. One that is missing or too new is a BadFile, and a foreign one an hdf5::Error.
hdf5::Object open_own_file(const std::filesystem::path& path);

/// With the `keys` and `values_0` and so on of a group, if it has any. An hdf5::Error unless they fit the scenarios.
model::ExperimentText read_experiment_text(const hdf5::Object& group, std::vector<std::string> scenarios);

}  // namespace evram::output
