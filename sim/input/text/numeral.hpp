// Numbers as tables hold them: 1.5, 1,5, 1,500.25, 1.500,25, 1 500, 1'500.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace evram::input {

/// The digits and marks with which a cell begins. A space or apostrophe counts only between thousands.
std::string_view leading_numeral(std::string_view text);

/// Rewrites a numeral whose decimal mark is `mark` with a decimal point and no thousands separator. Gives nothing if it
/// cannot be read with that mark.
std::optional<std::string> plain_numeral(std::string_view numeral, char mark);

/// The decimal mark, if the numeral can be read with only one of the two. It is 0 for 1,500 and 1.500.
char shown_mark(std::string_view numeral);

/// The whole text as a finite number with a decimal point.
std::optional<double> to_number(std::string_view text);

/// The whole text as digits alone.
std::optional<std::uint64_t> to_whole(std::string_view text);

/// Removes a leading plus sign, which `to_number` would refuse.
inline std::string_view without_plus(std::string_view text) { return text.starts_with('+') ? text.substr(1) : text; }

struct Amount {
  double number;
  std::string rest;
};

/// The finite number with which a scenario's text begins, and what follows it.
std::optional<Amount> split_number(std::string_view text);

}  // namespace evram::input
