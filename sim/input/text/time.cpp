#include "sim/input/text/time.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <vector>

#include "sim/input/text/quantity.hpp"
#include "sim/input/text/scan.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using namespace scan;

/// Removes h:mm[:ss][.fff] from the start, and returns its fields; none if they are not valid. A fraction may follow a
/// comma, or a third colon.
std::vector<double> take_fields(Text& text) {
  std::vector<double> fields{value_of(take(text, digits))};
  while (fields.size() < 3 && skip(text, ":")) fields.push_back(value_of(take(text, digits)));
  const Text fraction_marks = fields.size() == 3 ? ".,:" : ".,";
  if (text.find_first_of(fraction_marks) == 0 && text.find_first_of(digits) == 1) {
    text.remove_prefix(1);
    fields.back() += value_of("0." + std::string(take(text, digits)));
  }
  const bool valid = fields.size() > 1 && std::ranges::min(fields) >= 0 && fields[1] < 60 && fields.back() <= 60;
  return valid ? fields : std::vector<double>();
}

/// Removes "1d " or "2 days, " from the start, and returns the number; 0 if there is none.
double take_days(Text& text) {
  Text rest = text;
  const double days = value_of(take(rest, digits));
  take(rest, " ");
  if (days < 0 || !is_listed(take(rest, letters), "d day days")) return 0;
  take(rest, ", ");
  text = rest;
  return days;
}

/// Seconds, from "26:05", "26:05:30.5" or "1d 02:05:30".
std::optional<double> parse_stopwatch(Text text, bool short_fields) {
  const double days = take_days(text);
  const bool has_fraction = text.find_first_of(".,") != Text::npos;
  std::vector<double> fields = take_fields(text);
  if (fields.empty() || !text.empty()) return std::nullopt;
  const bool lacks_hours = fields.size() == 2 && (short_fields || has_fraction);
  if (lacks_hours) fields.insert(fields.begin(), 0);
  fields.resize(3);
  return day * days + 3600 * fields[0] + 60 * fields[1] + fields[2];
}

/// Seconds, from fields between colons. Each is in the unit of its letter in `clock`.
std::optional<double> parse_by_clock(Text text, Text clock) {
  constexpr Text initials = "dhms";
  constexpr std::array<double, 4> seconds_in{day, 3600, 60, 1};
  assert(clock.find_first_not_of(initials) == Text::npos);
  double seconds = 0;
  for (const char letter : clock) {
    std::string field(take(text, "0123456789.,"));
    std::ranges::replace(field, ',', '.');
    const bool has_colon = skip(text, ":");
    const bool needs_colon = letter != clock.back();
    if (value_of(field) < 0 || has_colon != needs_colon) return std::nullopt;
    seconds += value_of(field) * seconds_in[initials.find(letter)];
  }
  return text.empty() ? std::optional(seconds) : std::nullopt;
}

/// Seconds, from two or more parts in ever shorter units, such as "2h 15m". Here "m" is minutes, not metres.
std::optional<double> parse_parts(Text text) {
  double seconds = 0;
  double previous_unit = HUGE_VAL;
  int parts = 0;
  for (; !text.empty(); ++parts) {
    const double number = value_of(take(text, "0123456789."));
    take(text, " ");
    const Text word = take(text, letters);
    const auto unit = find_unit(word == "m" ? "min" : word);
    if (number < 0 || !unit || !unit->is_time() || unit->value >= previous_unit) return std::nullopt;
    previous_unit = unit->value;
    seconds += number * unit->value * 3600;
    take(text, ", ");
    skip(text, "and ");
  }
  return parts > 1 ? std::optional(seconds) : std::nullopt;
}

/// Removes a zone's name from the start, and returns its seconds ahead of UTC; 0 if there is none.
double take_zone_name(Text& text) {
  constexpr auto zones = std::to_array<std::pair<Text, int>>({
      {"z utc gmt wet", 0},
      {"cet bst west", 1},
      {"cest eet sast", 2},
      {"eest", 3},
      {"awst sgt hkt", 8},
      {"jst kst", 9},
      {"aest", 10},
      {"aedt", 11},
      {"nzst", 12},
      {"nzdt", 13},
      {"edt", -4},
      {"est cdt", -5},
      {"cst mdt", -6},
      {"mst pdt", -7},
      {"pst akdt", -8},
      {"akst", -9},
      {"hst", -10},
  });
  Text rest = text;
  const Text name = take(rest, letters);
  for (const auto& [names, hours] : zones) {
    if (!is_listed(name, names)) continue;
    text = rest;
    return 3600 * hours;
  }
  return 0;
}

/// Removes "+01:00", "-0800" or "+2" from the start, and returns it in seconds; 0 if there is none.
double take_utc_offset(Text& text) {
  constexpr double most_hours = 14;
  if (text.find_first_of("+-") != 0) return 0;
  const int sign = text[0] == '-' ? -1 : 1;
  Text rest = text.substr(1);
  Text hours = take(rest, digits);
  Text minutes = skip(rest, ":") ? take(rest, digits) : "00";
  if (hours.size() == 4) {
    minutes = hours.substr(2);
    hours = hours.substr(0, 2);
  }
  if (value_of(hours) < 0 || value_of(hours) > most_hours || minutes.size() != 2 || value_of(minutes) > 59) return 0;
  text = rest;
  return sign * (3600 * value_of(hours) + 60 * value_of(minutes));
}

}  // namespace

std::optional<double> take_time_of_day(Text& text) {
  const bool hour_alone = text.find(':') != text.find_first_not_of(digits) || text.find(':') == Text::npos;
  std::vector<double> fields = hour_alone ? std::vector{value_of(take(text, digits))} : take_fields(text);
  if (fields.empty() || fields[0] < 0) return std::nullopt;
  fields.resize(3);
  take(text, " ");
  const bool am = skip(text, "am") || skip(text, "a.m.");
  const bool pm = !am && (skip(text, "pm") || skip(text, "p.m."));
  if (am || pm) {
    if (fields[0] > 12) return std::nullopt;
    fields[0] = std::fmod(fields[0], 12) + (pm ? 12 : 0);
  } else if (hour_alone) {
    return std::nullopt;
  }
  const double seconds = 3600 * fields[0] + 60 * fields[1] + fields[2];
  return seconds <= day ? std::optional(seconds) : std::nullopt;
}

double take_zone(Text& text) {
  const double named = take_zone_name(text);
  return named + take_utc_offset(text);  // both may be there, as in "gmt+0200"
}

std::optional<double> parse_time_of_day(Text text) {
  std::string lower = lower_case(trim(text));
  if (lower.size() == 4 && to_whole(lower)) lower.insert(2, ":");
  Text rest = lower;
  const auto seconds = take_time_of_day(rest);
  return rest.empty() ? seconds : std::nullopt;
}

std::optional<double> parse_duration(Text text, Text clock, bool short_fields) {
  text = trim(text);
  std::optional<double> seconds;
  if (text.find(':') == Text::npos) {
    seconds = parse_parts(lower_case(text));
  } else {
    seconds = parse_by_clock(text, clock);
    if (!seconds) seconds = parse_stopwatch(text, short_fields);
  }
  return seconds && std::isfinite(*seconds) ? seconds : std::nullopt;
}

std::optional<double> parse_zone(Text text) {
  const std::string lower = lower_case(trim(text));
  Text rest = lower;
  const double ahead = take_zone(rest);
  return rest.empty() && !lower.empty() ? std::optional(ahead) : std::nullopt;
}

}  // namespace evram::input
