#include "sim/input/text/time.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "sim/input/text/quantity.hpp"
#include "sim/input/text/scan.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using namespace scan;

/// Removes h:mm[:ss][.fff] from the start, and returns its fields. A fraction may follow a comma.
std::vector<double> take_fields(Text& text) {
  std::vector<double> fields{value_of(take(text, digits))};
  while (fields.size() < 3 && skip(text, ":")) fields.push_back(value_of(take(text, digits)));
  if (text.find_first_of(fields.size() == 3 ? ".,:" : ".,") == 0 && text.find_first_of(digits) == 1) {
    text.remove_prefix(1);
    fields.back() += value_of("0." + std::string(take(text, digits)));
  }
  const bool valid = fields.size() > 1 && std::ranges::min(fields) >= 0 && fields[1] < 60 && fields.back() <= 60;
  return valid ? fields : std::vector<double>();
}

std::optional<double> parse_stopwatch(Text text, bool short_fields) {
  Text rest = text;
  double days = value_of(take(rest, digits));
  take(rest, " ");
  if (days >= 0 && is_listed(take(rest, letters), "d day days")) {
    take(rest, ", ");
  } else {
    days = 0, rest = text;
  }
  const bool fraction = rest.find_first_of(".,") != Text::npos;
  std::vector<double> fields = take_fields(rest);
  if (fields.empty() || !rest.empty()) return std::nullopt;
  if (fields.size() == 2) fields.insert(short_fields || fraction ? fields.begin() : fields.end(), 0);
  return day * days + 3600 * fields[0] + 60 * fields[1] + fields[2];
}

/// Each field is in the unit of its letter in `clock`.
std::optional<double> parse_by_clock(Text text, Text clock) {
  constexpr std::array<double, 4> sizes{day, 3600, 60, 1};
  double seconds = 0;
  for (const char letter : clock) {
    std::string field(take(text, "0123456789.,"));
    std::ranges::replace(field, ',', '.');
    if (value_of(field) < 0 || skip(text, ":") == (letter == clock.back())) return std::nullopt;
    seconds += value_of(field) * sizes[Text("dhms").find(letter)];
  }
  return text.empty() ? std::optional(seconds) : std::nullopt;
}

/// Two or more, each shorter than the last. Among them "m" can only be minutes.
std::optional<double> parse_parts(Text text) {
  double seconds = 0, last = HUGE_VAL;
  int parts = 0;
  for (; !text.empty(); ++parts) {
    const double number = value_of(take(text, "0123456789."));
    take(text, " ");
    const Text word = take(text, letters);
    const auto unit = find_unit(word == "m" ? "min" : word);
    if (number < 0 || !unit || !unit->is_time() || unit->value >= std::exchange(last, unit->value)) return std::nullopt;
    seconds += number * unit->value * 3600;
    take(text, ", "), skip(text, "and ");
  }
  return parts > 1 ? std::optional(seconds) : std::nullopt;
}

}  // namespace

std::optional<double> take_time_of_day(Text& text) {
  const bool hour_alone = text.find(':') != text.find_first_not_of(digits) || text.find(':') == Text::npos;
  std::vector<double> fields = hour_alone ? std::vector{value_of(take(text, digits))} : take_fields(text);
  if (fields.empty() || fields[0] < 0) return std::nullopt;
  fields.resize(3);
  take(text, " ");
  const bool am = skip(text, "am") || skip(text, "a.m."), pm = !am && (skip(text, "pm") || skip(text, "p.m."));
  if (am || pm ? fields[0] > 12 : hour_alone) return std::nullopt;
  if (am || pm) fields[0] = std::fmod(fields[0], 12) + (pm ? 12 : 0);
  const double seconds = 3600 * fields[0] + 60 * fields[1] + fields[2];
  return seconds <= day ? std::optional(seconds) : std::nullopt;
}

double take_zone(Text& text) {
  constexpr auto zones = std::to_array<std::pair<Text, int>>({{"z utc gmt wet", 0},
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
                                                              {"hst", -10}});
  double ahead = 0;
  Text rest = text;
  const Text name = take(rest, letters);
  for (const auto& [names, hours] : zones)
    if (is_listed(name, names)) ahead = 3600 * hours, text = rest;
  if (text.find_first_of("+-") != 0) return ahead;
  rest = text.substr(1);
  Text hours = take(rest, digits), minutes = skip(rest, ":") ? take(rest, digits) : "00";
  if (hours.size() == 4) minutes = hours.substr(2), hours = hours.substr(0, 2);
  if (value_of(hours) < 0 || value_of(hours) > 14 || minutes.size() != 2 || value_of(minutes) > 59) return ahead;
  ahead += (text[0] == '-' ? -1 : 1) * (3600 * value_of(hours) + 60 * value_of(minutes));
  text = rest;
  return ahead;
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
  } else if (!(seconds = parse_by_clock(text, clock))) {
    seconds = parse_stopwatch(text, short_fields);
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
