// A result as a page to send to someone. It shows only what the scenario has.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"
#include "sim/model/question.hpp"
#include "sim/output/page/page.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// A single number's value in each batch of a run's replications.
using BatchValues = std::function<std::vector<double>(const study::Result&)>;

/// `metrics` are plotted for a sweep; with none, the main ones. A curve with no time stands for its last point.
Page report(const model::Experiment& experiment, std::span<const study::Outcome> outcomes, const BatchValues& batches,
            const std::vector<model::Metric>& metrics);

}  // namespace evram::output
