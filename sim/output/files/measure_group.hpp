// The group of a result file that holds the measures of one kind of subject, such as /fleets.
#pragma once

#include <span>

#include "sim/model/experiment.hpp"
#include "sim/output/files/hdf5.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// Takes one outcome for each point. `tallies` must be null for a sweep. For a run, it gives each replication's values.
void write_measure_group(const hdf5::Object& file, model::Kind kind, const model::Experiment& experiment,
                         std::span<const study::Outcome> outcomes, const study::TallyStore* tallies);

}  // namespace evram::output
