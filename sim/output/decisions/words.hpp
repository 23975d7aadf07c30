// Metrics, goals and observations in words.
#pragma once

#include <string>

#include "sim/output/page/charts.hpp"
#include "sim/study/observation.hpp"
#include "sim/study/precision.hpp"

namespace evram::output {

/// As a user would type it; and without its kind, for a table's heading: "buses/availability".
std::string metric_name(const model::Metric& metric);
std::string short_name(const model::Metric& metric);

/// The measure alone, with spaces for its underscores, and its unit.
Scale scale_of(const model::Metric& metric);

/// "fleets/buses/availability at least 75 %".
std::string goal_text(const model::Goal& goal);

/// With no more digits than it needs.
std::string amount_text(double value, const std::string& unit);

/// With the digits that mean something for a value that varies by `reach` either way.
std::string text_within(double value, double reach, const std::string& unit);

/// An exact value, or an estimate with its interval in brackets.
std::string observed_text(const study::Observation& seen, const std::string& unit);

/// The same for a difference: with its sign, and for a share in percentage points.
std::string change_text(const study::Observation& change, const std::string& unit, bool with_interval = true);

Datum datum_of(double x, const study::Observation& seen);

/// Whether a run reached its precision, and if not, why.
std::string attainment_text(const study::Attainment& attained);

/// "a, b and c", or past `most` items "a, b and 7 more".
std::string listed(std::vector<std::string> items, std::size_t most = 1000);

/// The scenario's name, or a stand-in.
std::string title_of(const model::Scenario& scenario);

/// In quotes, if a shell would not take it as it is.
std::string shell_word(const std::string& word);

/// The closing section of a page. A very long scenario is cut short.
Section inputs_section(const std::string& command, const std::vector<std::string>& scenarios);

}  // namespace evram::output
