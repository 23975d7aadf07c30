// Dates in their common spellings.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace evram::input {

/// How to read a date that does not show its own order, such as 01/02/03.
enum class DateOrder { day_first, month_first, year_first };

struct Moment {
  double clock = 0;  // seconds since 1970, on the clock as written
  double ahead = 0;  // of UTC, in seconds; 0 if no zone was written
  bool has_time = false, has_zone = false;

  double midnight() const { return 86400 * std::floor(clock / 86400); }
  bool is_midnight() const { return clock == midnight(); }
  double utc() const { return clock - ahead; }
  bool operator==(const Moment&) const = default;
};

/// ISO 8601, 14/1/2021, 1.14.21, "14 Jan 2021", "January 14th, 2021", 20210114, each with an optional time, AM or PM
/// and zone; or a spreadsheet's count of days, or Unix time in seconds or milliseconds.
std::optional<Moment> parse_date(std::string_view text, DateOrder order);

/// "2021-01-14 04:13".
std::string date_text(double clock);

/// The midnight with which this week's Monday began.
double start_of_week(double clock);

}  // namespace evram::input
