// Results as JSON. docs/command-line.md gives the fields.
#pragma once

#include <ostream>
#include <span>

#include "sim/model/experiment.hpp"
#include "sim/study/outcome.hpp"
#include "sim/study/precision.hpp"

namespace evram::output {

/// Takes one outcome for each point of the experiment. `complete` is false if some replications are missing.
/// `attained` says how close a run came to each precision that was asked of it.
void write_json(std::ostream& out, const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                bool complete = true, std::span<const study::Attainment> attained = {});

}  // namespace evram::output
