// A sweep for a person at a terminal: a row for each point, and a few measures side by side.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"
#include "sim/model/question.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// Shows the main metrics if `metrics` is empty. A curve that is named without a time is shown at all its points.
std::string sweep_text(const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                       std::vector<model::Metric> metrics);

}  // namespace evram::output
