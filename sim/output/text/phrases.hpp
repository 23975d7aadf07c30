// Numbers, times and verdicts in words, for people.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// Returns, for example, "12,345".
std::string with_commas(std::int64_t count);

/// Returns, for example, "1 crew" or "12,345 events".
std::string count_of(std::int64_t count, std::string_view noun);

/// Returns "a, b and c", or "a, b and 7 more" if there are more than `most` items.
std::string listed(std::vector<std::string> items, std::size_t most = 1000);

/// Writes a time in the largest unit that gives a round number: "45 min", "7 days", "1 year".
std::string time_text(double hours);

// Below, a value whose unit is "1" is a share, and is written as a percentage.

/// These two write only the digits that the width of the interval justifies.
std::string estimate_text(const study::Estimate& estimate, std::string_view unit);
std::string interval_text(const study::Estimate& estimate, std::string_view unit);

/// Returns, for example, "82.1 % (81.9 to 82.3)".
std::string with_interval(const study::Estimate& estimate, std::string_view unit);

/// Writes this many significant digits. A share that is close to 1 gets more, to show how far from 1 it is.
std::string value_text(double value, std::string_view unit, int digits);

/// Writes a share to three digits, or to two if it is below a tenth.
std::string percent_text(double share);

/// Writes an exact value. If no estimate is beside it, it gets more digits, and a time of a year or more is in years.
std::string exact_text(double value, std::string_view unit, bool beside_estimate);

/// Says why an estimate lacks its usual numbers. It is empty if the estimate has them.
std::string_view caveat(const study::Estimate& estimate);

/// Returns the word that JSON uses.
std::string_view name(study::Agreement agreement);

}  // namespace evram::output
