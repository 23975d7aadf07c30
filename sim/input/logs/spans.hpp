// When each of a log's records began and how long it lasted.
#pragma once

#include "sim/input/logs/date_columns.hpp"

namespace evram::input {

struct SpanRoles {
  Role start;
  Role end;
  Role duration;

  std::vector<std::vector<Role>> needed() const { return {{start}, {end, duration}}; }
};

struct LoggedPeriod {
  LogFile::Index row;
  Moment start;
  double seconds;
};

/// Reads each row's period from its start and end. The duration is used instead of the end if the user named its
/// column, or if the ends have no times of day. The result is in order of start, and is never empty. Rows that lack a
/// time, or end before they start, are skipped and noted.
std::vector<LoggedPeriod> read_spans(LogFile& log, const SpanRoles& roles);

}  // namespace evram::input
