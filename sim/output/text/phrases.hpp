// Numbers, times and verdicts in words, for people.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// "12,345", and with a noun "1 crew", "12,345 events".
std::string with_commas(std::int64_t count);
std::string count_of(std::int64_t count, std::string_view noun);

/// In the largest unit that gives a round number: "90 min", "7 days", "1 year".
std::string time_text(double hours);

/// Shares are percentages. The estimate has only the digits that its interval has earned.
std::string estimate_text(const study::Estimate& estimate, std::string_view unit);
std::string interval_text(const study::Estimate& estimate, std::string_view unit);

/// With this many significant digits, and more for a share that is close to 1.
std::string value_text(double value, std::string_view unit, int digits);

/// Alone, it has more digits, and a time of a year or more is in years.
std::string exact_text(double value, std::string_view unit, bool beside_estimate);

/// Why an estimate lacks its usual numbers; empty if it has them.
std::string_view caveat(const study::Estimate& estimate);

std::string_view name(study::Agreement agreement);

/// "fleets/buses".
std::string subject_path(const model::Scenario& scenario, model::Kind kind, int subject);

}  // namespace evram::output
