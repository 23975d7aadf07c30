// Times of day, zones and durations in their common spellings.
#pragma once

#include <optional>
#include <string_view>

namespace evram::input {

/// Seconds since midnight, from "16:05", "1605",  "4:05:30 pm" or "4 PM".
std::optional<double> parse_time_of_day(std::string_view text);

/// Seconds, from "26:05:30.5", "1d 02:05:30", "26:05", or several parts such as "2h 15m". `clock` is as in Column.
/// Without it, two fields are minutes and seconds if `short_fields` or if the last has a fraction, and otherwise hours
/// and minutes.
std::optional<double> parse_duration(std::string_view text, std::string_view clock = "", bool short_fields = false);

/// Seconds ahead of UTC, from "PDT" or "+01:00".
std::optional<double> parse_zone(std::string_view text);

// These read from the start of a text in lower case, and remove what they read. If no zone is there, `take_zone`
// removes nothing and gives 0.
std::optional<double> take_time_of_day(std::string_view& text);
double take_zone(std::string_view& text);

}  // namespace evram::input
