// Dates in their common spellings.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace evram::input {

inline constexpr std::array<std::string_view, 7> weekday_names{"monday", "tuesday",  "wednesday", "thursday",
                                                               "friday", "saturday", "sunday"};

/// How to read a date that does not show its own order, such as 01/02/03.
enum class DateOrder { day_first, month_first, year_first };

/// A date and a time of day, as they were written.
struct Moment {
  double clock = 0;  // seconds since 1970, on the clock as written
  double ahead = 0;  // seconds by which that clock is ahead of UTC; 0 if no zone was written
  bool has_time = false;
  bool has_zone = false;

  double midnight() const { return 86400 * std::floor(clock / 86400); }
  bool is_midnight() const { return clock == midnight(); }
  double utc() const { return clock - ahead; }
  bool operator==(const Moment&) const = default;
};

/// Reads ISO 8601, 14/1/2021, 1.14.21, "14 Jan 2021", "January 14th, 2021" or 20210114, each with an optional time, AM
/// or PM and zone. Also reads a spreadsheet's count of days, and Unix time in seconds or milliseconds.
std::optional<Moment> parse_date(std::string_view text, DateOrder order);

/// Writes seconds since 1970 as "2021-01-14 04:13".
std::string date_text(double clock);

/// The start of the last Monday at or before `clock`. Both are in seconds since 1970.
double start_of_week(double clock);

}  // namespace evram::input
