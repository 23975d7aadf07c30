// Metrics, goals and observations in words.
#pragma once

#include <string>

#include "sim/study/observation.hpp"
#include "sim/study/precision.hpp"

namespace evram::output {

/// Names a metric as a user would type it: "fleets/buses/availability_at@7 days".
std::string metric_name(const model::Metric& metric);

/// Names a metric without its kind where that is unambiguous, for a table's heading: "buses/availability".
std::string short_name(const model::Metric& metric);

/// Returns, for example, "fleets/buses/availability at least 75 %".
std::string goal_text(const model::Goal& goal);

/// Writes a value to seven digits, less any trailing zeros.
std::string amount_text(double value, const std::string& unit);

/// Writes a value with only the digits that mean something if it varies by `half_width` either way.
std::string text_within(double value, double half_width, const std::string& unit);

/// Writes an exact value, or an estimate with its interval in brackets.
std::string observed_text(const study::Observation& observation, const std::string& unit);

/// Does the same for a sentence, in which "never seen" and "always" would not read as values.
std::string spoken_text(const study::Observation& observation, const std::string& unit);

/// Writes a difference with its sign. A difference of shares is in percentage points.
std::string change_text(const study::Observation& change, const std::string& unit);

/// Says whether a run reached its precision, and if not, why.
std::string attainment_text(const study::Attainment& attained);

}  // namespace evram::output
