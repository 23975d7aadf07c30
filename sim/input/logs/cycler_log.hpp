// A battery cycler's log, and a table of open-circuit voltages.
#pragma once

#include <filesystem>

#include "analytics/cell/model.hpp"
#include "sim/input/logs/log_file.hpp"

namespace evram::input {

struct CyclerReading {
  analytics::CyclerLog log;           // without the rows that lack a value; the current's sign is as written
  std::vector<double> all_seconds;    // for every row of the file, with NaN for a blank
  std::vector<std::size_t> from_row;  // for each row of `log`, its index in `all_seconds`
  Notes notes;
};

/// The roles are time, current and voltage. The capacity, in Ah, tells A from mA where the header does not.
CyclerReading read_cycler_log(const std::filesystem::path& file, const LogOptions& options, double capacity,
                              std::optional<double> celsius);

/// `decimal` is as in LogOptions.
analytics::OcvTable read_ocv_table(const std::filesystem::path& file, const std::string& decimal, Notes& notes);

}  // namespace evram::input
