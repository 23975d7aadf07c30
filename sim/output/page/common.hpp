// What the pages of reports and of decisions share.
#pragma once

#include <string>
#include <vector>

#include "sim/output/page/charts.hpp"
#include "sim/study/observation.hpp"

namespace evram::output {

/// Makes the scale for a metric. Its title is the measure's name in words, without the subject.
Scale scale_of(const model::Metric& metric);

/// Makes the scale for a varied key: of numbers if its values are quantities, and otherwise of categories.
Scale scale_of(const model::Variation& variation);

Datum datum_of(double x, const study::Observation& observation);

/// Returns the scenario's name, or a stand-in if it has none.
std::string title_of(const model::Scenario& scenario);

/// Quotes a word if a shell would not take it as it is.
std::string shell_word(const std::string& word);

/// Makes the closing section of a page, which says how to get it again. A very long scenario is cut short.
Section inputs_section(const std::string& command, const std::vector<std::string>& scenarios);

}  // namespace evram::output
