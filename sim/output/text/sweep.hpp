// A sweep for a person at a terminal: a row for each point, and a few measures side by side.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// The paths of the headline of each of the first kind's subjects, or of their total if they are many.
std::vector<std::string> main_measures(const study::Outcome& outcome);

/// `measures` are paths; with none, the main ones are shown.
std::string sweep_text(const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                       std::vector<std::string> measures);

}  // namespace evram::output
