// Metrics, goals and observations in words.
#pragma once

#include <string>

#include "sim/study/observation.hpp"
#include "sim/study/precision.hpp"

namespace evram::output {

/// As a user would type it; and without its kind, for a table's heading: "buses/availability".
std::string metric_name(const model::Metric& metric);
std::string short_name(const model::Metric& metric);

/// "fleets/buses/availability at least 75 %".
std::string goal_text(const model::Goal& goal);

/// With no more digits than it needs.
std::string amount_text(double value, const std::string& unit);

/// With the digits that mean something for a value that varies by `reach` either way.
std::string text_within(double value, double reach, const std::string& unit);

/// An exact value, or an estimate with its interval in brackets.
std::string observed_text(const study::Observation& seen, const std::string& unit);

/// The same, fit to stand in a sentence.
std::string spoken_text(const study::Observation& seen, const std::string& unit);

/// For a difference: with its sign, and for a share in percentage points.
std::string change_text(const study::Observation& change, const std::string& unit);

/// Whether a run reached its precision, and if not, why.
std::string attainment_text(const study::Attainment& attained);

}  // namespace evram::output
