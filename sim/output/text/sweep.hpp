// A sweep for a person at a terminal: a row for each point, and a few measures side by side.
#pragma once

#include <span>
#include <string>

#include "sim/model/experiment.hpp"
#include "sim/model/question.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// A curve with no time stands for all its points. With no `metrics`, the main ones are shown.
std::string sweep_text(const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                       std::vector<model::Metric> metrics);

}  // namespace evram::output
