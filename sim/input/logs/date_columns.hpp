// A log's columns of dates, read in one order of day and month.
#pragma once

#include <optional>
#include <vector>

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// A column of dates, with or without times, and perhaps others that hold the time of day and the zone.
struct DateColumn {
  LogFile::Index date;
  std::optional<LogFile::Index> time, zone;
};

/// Among the role's columns, the one with the most dates. It is noted.
std::optional<DateColumn> find_dates(LogFile& log, const Role& role);

/// One for each row; empty for a blank, and for the 1 January 1970 that programs write for one.
using Moments = std::vector<std::optional<Moment>>;

/// A date such as 25/1/2021 in any of the columns shows the order for all. If none does, the user must say.
std::vector<Moments> read_dates(LogFile& log, const std::vector<DateColumn>& columns);

}  // namespace evram::input
