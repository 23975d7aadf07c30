// The sections of a report. Each is empty if the outcome has nothing for it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/output/report/report.hpp"

namespace evram::output {

/// Returns the answer in a few sentences, to open the page.
std::vector<std::string> opening_sentences(const study::Outcome& outcome);

/// Plots the curves of one measure. Each kind of subject gets one plot, or each subject does if the curves have labels.
/// A curve of one point is left to the table.
std::vector<Figure> curves_of(const study::Outcome& outcome, const std::string& name);

// These are in their order on the page.
Section time_section(const study::Outcome& outcome);
Section curve_section(const study::Outcome& outcome);
Section spread_section(const study::Outcome& outcome, const BatchValues& batches);
Section wait_section(const study::Outcome& outcome);
Section energy_section(const study::Outcome& outcome);
Section detail_section(const study::Outcome& outcome);
Section network_section(const study::Outcome& outcome);
Section diagram_section(const study::Outcome& outcome);
Section measures_section(const study::Outcome& outcome);
Section cross_check_section(const study::Outcome& outcome);

/// Makes the whole page for a sweep, except for the closing section on its inputs.
Page sweep_report(const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                  std::vector<model::Metric> metrics);

}  // namespace evram::output
