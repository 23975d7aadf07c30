// What the pages of reports and of decisions share.
#pragma once

#include "sim/output/page/charts.hpp"
#include "sim/study/observation.hpp"

namespace evram::output {

/// The measure alone, with spaces for its underscores, and its unit.
Scale scale_of(const model::Metric& metric);

Datum datum_of(double x, const study::Observation& seen);

/// The scenario's name, or a stand-in.
std::string title_of(const model::Scenario& scenario);

/// In quotes, if a shell would not take it as it is.
std::string shell_word(const std::string& word);

/// The closing section of a page. A very long scenario is cut short.
Section inputs_section(const std::string& command, const std::vector<std::string>& scenarios);

}  // namespace evram::output
