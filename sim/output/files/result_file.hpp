// The HDF5 file of a run or a sweep. docs/result-file.md gives the format.
#pragma once

#include <filesystem>
#include <span>

#include "sim/model/experiment.hpp"
#include "sim/output/files/hdf5.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

inline constexpr std::int64_t result_format_version = 1;

/// One outcome for each point. A run's file also holds each replication, from its complete `ledger`.
void save_result(const std::filesystem::path& path, const model::Experiment& experiment,
                 std::span<const study::Outcome> outcomes, const study::Ledger* ledger);

/// The root attributes that result files and shards share.
void describe_file(const hdf5::Object& file, const model::Experiment& experiment, const std::string& content);

}  // namespace evram::output
