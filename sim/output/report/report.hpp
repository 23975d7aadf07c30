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

/// Gives the value of a result that is a single number, in each batch of a run's replications.
using BatchValues = std::function<std::vector<double>(const study::Result&)>;

/// Takes one outcome for each point of the experiment. For a run, `batches` gives the histograms, and may be empty.
/// For a sweep, `metrics` are plotted, or the main ones if there are none. A curve that is named without a time is
/// plotted at its last point.
Page report(const model::Experiment& experiment, std::span<const study::Outcome> outcomes, const BatchValues& batches,
            const std::vector<model::Metric>& metrics);

}  // namespace evram::output
