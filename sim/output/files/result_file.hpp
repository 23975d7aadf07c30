// The HDF5 file of a run or a sweep. docs/result-file.md gives the format.
#pragma once

#include <filesystem>
#include <span>

#include "sim/model/experiment.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// Takes one outcome for each point. A run's file also holds each replication if `tallies` is given, which must then be
/// complete.
void save_result(const std::filesystem::path& path, const model::Experiment& experiment,
                 std::span<const study::Outcome> outcomes, const study::TallyStore* tallies);

}  // namespace evram::output
