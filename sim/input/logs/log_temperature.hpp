// The temperature at which a log was taken.
#pragma once

#include <filesystem>
#include <optional>

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// Reads the temperature in a name such as "dst-25C.csv", "us06_-10degC.csv" or "hppc_n10C.csv", or else in the name of
/// the file's folder. A number between 0 and 5 before a bare C, as in "1C", is taken for a C-rate.
std::optional<double> celsius_in_name(const std::filesystem::path& file);

/// The mean of a temperature column, or else the temperature in the file's name, or else 25 °C. A note says which.
double find_celsius(LogFile& log, const std::filesystem::path& file);

}  // namespace evram::input
