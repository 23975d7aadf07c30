// When each of a log's records began and how long it lasted.
#pragma once

#include "sim/input/logs/date_columns.hpp"

namespace evram::input {

struct SpanRoles {
  Role start, end, duration;

  std::vector<std::vector<Role>> needed() const { return {{start}, {end, duration}}; }
};

struct LoggedPeriod {
  LogFile::Index row;
  Moment start;
  double seconds;
};

/// From start and end, or from start and duration if that is named or there are no end times. There is at least one,
/// and they are in order of start. Rows that lack a time, or end before they start, are skipped and noted.
std::vector<LoggedPeriod> read_spans(LogFile& log, const SpanRoles& roles);

}  // namespace evram::input
