// Taking dates and times apart, from the left.
#pragma once

#include <string_view>

#include "sim/input/text/numeral.hpp"

namespace evram::input::scan {

using Text = std::string_view;

inline constexpr double day = 86400;  // seconds
inline constexpr Text digits = "0123456789";
inline constexpr Text letters = "abcdefghijklmnopqrstuvwxyz";

/// Removes and returns the characters of `kind` with which the text begins.
inline Text take(Text& text, Text kind) {
  const Text taken = text.substr(0, text.find_first_not_of(kind));
  text.remove_prefix(taken.size());
  return taken;
}

/// Removes `start` if the text begins with it, and says whether it did.
inline bool skip(Text& text, Text start) {
  const bool found = text.starts_with(start);
  if (found) text.remove_prefix(start.size());
  return found;
}

/// The text as a number, or -1 if it is not one.
inline double value_of(Text number) { return to_number(number).value_or(-1); }

}  // namespace evram::input::scan
