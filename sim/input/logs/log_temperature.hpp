// The temperature at which a log was taken.
#pragma once

#include <filesystem>
#include <optional>

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// From "dst-25C.csv", "us06_-10degC.csv" or "hppc_n10C.csv". Below 5, as in "1C", a bare C is taken for a rate.
std::optional<double> celsius_in_name(const std::filesystem::path& file);

/// The mean of a temperature column, or else from the file's name, or else 25 °C. Which it was is noted.
double find_celsius(LogFile& log, const std::filesystem::path& file);

}  // namespace evram::input
