// How the fits to logs write their numbers.
#pragma once

#include <fmt/core.h>

#include <string>

namespace evram::output {

/// Writes five significant digits. From 10,000 to ten billion it writes the whole number, to avoid an exponent.
inline std::string fitted_number(double value) {
  return value >= 1e4 && value < 1e10 ? fmt::format("{:.0f}", value) : fmt::format("{:.5g}", value);
}

}  // namespace evram::output
