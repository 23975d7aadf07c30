// Numbers as tables hold them: 1.5, 1,5, 1,500.25, 1.500,25, 1 500, 1'500.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace evram::input {

/// The digits and marks with which a cell begins. A space or apostrophe counts only between thousands.
std::string_view leading_numeral(std::string_view text);

/// With a decimal point and nothing between thousands, if it is well formed with `mark` as its decimal mark.
std::optional<std::string> plain_numeral(std::string_view numeral, char mark);

/// The decimal mark, if this numeral shows it, or else 0. 1,500 and 1.500 do not.
char shown_mark(std::string_view numeral);

/// The whole text as a finite number with a decimal point.
std::optional<double> to_number(std::string_view text);

/// The whole text as digits alone.
std::optional<std::uint64_t> to_whole(std::string_view text);

struct Amount {
  double number;
  std::string rest;
};

/// The finite number with which a scenario's text begins, and what follows it.
std::optional<Amount> split_number(std::string_view text);

}  // namespace evram::input
