// A log's columns of dates, read in one order of day and month.
#pragma once

#include <optional>
#include <vector>

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// A column of dates, with or without times, and perhaps others that hold the time of day and the zone.
struct DateColumn {
  LogFile::Index date;
  std::optional<LogFile::Index> time;
  std::optional<LogFile::Index> zone;
};

/// Chooses, among the role's columns, the one with the most dates, and notes the choice in the log.
std::optional<DateColumn> find_dates(LogFile& log, const Role& role);

/// A moment for each row. There is none for a blank, or for 1 January 1970, which programs write in place of a blank.
using Moments = std::vector<std::optional<Moment>>;

/// Reads each column. A date such as 25/1/2021 in any of the columns shows the order for all. If none does, the user
/// must say.
std::vector<Moments> read_dates(LogFile& log, const std::vector<DateColumn>& columns);

}  // namespace evram::input
