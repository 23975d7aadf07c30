// Numbers, times and verdicts in words, for people.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// "12,345", and with a noun "1 crew", "12,345 events".
std::string with_commas(std::int64_t count);
std::string count_of(std::int64_t count, std::string_view noun);

/// "a, b and c", or past `most` items "a, b and 7 more".
std::string listed(std::vector<std::string> items, std::size_t most = 1000);

/// In the largest unit that gives a round number: "90 min", "7 days", "1 year".
std::string time_text(double hours);

/// Shares are percentages. The estimate has only the digits that its interval has earned.
std::string estimate_text(const study::Estimate& estimate, std::string_view unit);
std::string interval_text(const study::Estimate& estimate, std::string_view unit);

/// "82.1 % (81.9 to 82.3)".
std::string with_interval(const study::Estimate& estimate, std::string_view unit);

/// With this many significant digits, and more for a share that is close to 1.
std::string value_text(double value, std::string_view unit, int digits);

/// To three digits, or two if it is below a tenth.
std::string percent_text(double share);

/// Alone, it has more digits, and a time of a year or more is in years.
std::string exact_text(double value, std::string_view unit, bool beside_estimate);

/// Why an estimate lacks its usual numbers; empty if it has them.
std::string_view caveat(const study::Estimate& estimate);

std::string_view name(study::Agreement agreement);

}  // namespace evram::output
