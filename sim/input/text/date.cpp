#include "sim/input/text/date.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <span>
#include <vector>

#include "sim/input/text/scan.hpp"
#include "sim/input/text/time.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

namespace chrono = std::chrono;
using namespace scan;

/// The position, from 1, of the name that `word` abbreviates with three letters or more; 0 if there is none.
int position_among(Text word, std::span<const Text> names) {
  const auto found = std::ranges::find_if(names, [&](Text name) { return word.size() > 2 && name.starts_with(word); });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

int month_named(Text word) {
  constexpr std::array<Text, 12> months{"january", "february", "march",     "april",   "may",      "june",
                                        "july",    "august",   "september", "october", "november", "december"};
  return position_among(word, months);
}

/// Whether the word adds nothing to a date, as a weekday or the "th" of "14th" does.
bool is_filler_in_date(Text word) {
  return is_listed(word, "t at of st nd rd th") || position_among(word, weekday_names) > 0;
}

/// The start of a day, in seconds since 1970; nothing if there is no such day. Two-digit years are 1970 to 2069.
std::optional<double> midnight(Text year_text, double month, Text day_of_month) {
  double year = value_of(year_text);
  if (year_text.size() == 2) year += year < 70 ? 2000 : 1900;
  if (year < 1900 || year > 2200 || month < 1 || month > 12 || day_of_month.size() > 2) return std::nullopt;
  const chrono::year_month_day date{chrono::year(static_cast<int>(year)), chrono::month(static_cast<unsigned>(month)),
                                    chrono::day(static_cast<unsigned>(value_of(day_of_month)))};
  if (!date.ok()) return std::nullopt;
  return day * chrono::sys_days(date).time_since_epoch().count();
}

struct DateParts {
  std::vector<Text> numbers;  // as written, since their lengths matter
  int named_month = 0;        // from 1; 0 if the month is not given by name
};

/// Nothing if the text has two months, or a word that belongs in no date.
std::optional<DateParts> split_date(Text text) {
  constexpr Text separators = " ,./-_:";
  DateParts parts;
  for (take(text, separators); !text.empty(); take(text, separators)) {
    if (const Text number = take(text, digits); !number.empty()) {
      parts.numbers.push_back(number);
      continue;
    }
    const Text word = take(text, letters);
    if (is_filler_in_date(word)) continue;
    const int month = month_named(word);
    if (month == 0 || parts.named_month != 0) return std::nullopt;
    parts.named_month = month;
  }
  return parts;
}

/// Reads a date that has no time of day, as the midnight with which it begins.
std::optional<double> parse_day(Text text, DateOrder order) {
  const std::optional<DateParts> parts = split_date(text);
  if (!parts) return std::nullopt;
  std::vector<Text> numbers = parts->numbers;
  if (const int month = parts->named_month; month > 0) {
    if (numbers.size() != 2) return std::nullopt;
    return numbers[0].size() == 4 ? midnight(numbers[0], month, numbers[1]) : midnight(numbers[1], month, numbers[0]);
  }
  if (numbers.size() == 1 && numbers[0].size() == 8)  // 20210114
    numbers = {numbers[0].substr(0, 4), numbers[0].substr(4, 2), numbers[0].substr(6)};
  if (numbers.size() != 3) return std::nullopt;
  const bool has_dashes = text.find('-') != Text::npos;
  if (numbers[0].size() == 4 || (order == DateOrder::year_first && has_dashes))
    return midnight(numbers[0], value_of(numbers[1]), numbers[2]);
  if (order == DateOrder::day_first) return midnight(numbers[2], value_of(numbers[1]), numbers[0]);
  if (order == DateOrder::month_first) return midnight(numbers[2], value_of(numbers[0]), numbers[1]);
  return std::nullopt;
}

/// Reads a bare number as a spreadsheet's days, Unix seconds or Unix milliseconds. Its size tells which, so only dates
/// from about 1970 to 2100 are accepted.
std::optional<Moment> parse_timestamp(std::string text) {
  constexpr double spreadsheet_1970 = 25569;
  constexpr double spreadsheet_2100 = 73000;
  std::ranges::replace(text, ',', '.');
  const double count = value_of(text);
  if (count > spreadsheet_1970 && count < spreadsheet_2100)
    return Moment{.clock = std::round((count - spreadsheet_1970) * day * 100) / 100,
                  .has_time = count != std::floor(count)};
  const bool is_unix_seconds = count >= 1e8 && count < 4.1e9;
  const bool is_unix_milliseconds = count >= 1e12 && count < 4.1e12;
  if (is_unix_seconds) return Moment{.clock = count, .has_time = true};
  if (is_unix_milliseconds) return Moment{.clock = count / 1000, .has_time = true};
  return std::nullopt;
}

/// Puts colons into the time of "20210114t0413" or "20210114041300".
void expand_compact_time(std::string& text) {
  constexpr std::size_t date_length = 8;
  constexpr std::size_t time_start = date_length + 1;  // after the "t"
  if (text.size() < date_length + 4 || text.find_first_not_of(digits) < date_length) return;
  if (digits.find(text[date_length]) != Text::npos) text.insert(date_length, "t");
  const std::size_t time_length = std::min(text.find_first_not_of(digits, time_start), text.size()) - time_start;
  if (time_length == 6) text.insert(time_start + 4, ":");
  if (time_length == 4 || time_length == 6) text.insert(time_start + 2, ":");
}

/// Removes the last word of "GMT+0200 (CEST)".
void remove_closing_remark(std::string& text) {
  if (text.ends_with(')')) text.resize(std::min(text.size(), text.rfind(" (")));
}

/// Turns "14.01.2021 08.00" into "14.01.2021 08:00".
void replace_dots_in_time(std::string& text) {
  const std::size_t space = text.rfind(' ');
  if (space == Text::npos || text.find(':') != Text::npos) return;
  if (text.find_first_not_of("0123456789.", space + 1) != Text::npos) return;
  const auto date_end = text.begin() + static_cast<std::ptrdiff_t>(space);
  const auto is_separator = [](char c) { return c == '.' || c == '-' || c == '/'; };
  if (std::count_if(text.begin(), date_end, is_separator) == 2) std::replace(date_end, text.end(), '.', ':');
}

/// Where the digits of the hour end: at the first colon, or before the "pm" of "4 pm". It is npos if there is neither.
std::size_t end_of_hour(Text text) {
  if (const std::size_t colon = text.find(':'); colon != Text::npos) return colon;
  for (const Text suffix : {"am", "pm", "a.m.", "p.m."})
    if (text.size() > suffix.size() && text.ends_with(suffix))
      return text.find_last_not_of(' ', text.size() - suffix.size() - 1) + 1;
  return Text::npos;
}

/// Where the time of day begins, or else the text's end.
std::size_t start_of_time(Text text) {
  const std::size_t end = end_of_hour(text);
  if (end == Text::npos || end == 0) return text.size();
  const std::size_t start = text.find_last_not_of(digits, end - 1) + 1;
  const bool is_year = start > 0 && end - start == 4;  // as in 14JAN2021:16:05, where the time follows the colon
  return is_year ? end + 1 : start;
}

}  // namespace

std::optional<Moment> parse_date(Text text, DateOrder order) {
  std::string lower = lower_case(trim(text));
  if (const auto timestamp = parse_timestamp(lower)) return timestamp;
  expand_compact_time(lower);
  remove_closing_remark(lower);
  replace_dots_in_time(lower);

  // The time and zone are cut out. What lies before and after them is the date, as in "Jan 14 16:05 UTC 2021".
  const std::size_t start = start_of_time(lower);
  Text rest = Text(lower).substr(start);
  Moment moment{.has_time = !rest.empty()};
  const auto time = moment.has_time ? take_time_of_day(rest) : 0;
  take(rest, " ");
  const std::size_t size_with_zone = rest.size();
  moment.ahead = take_zone(rest);
  moment.has_zone = rest.size() < size_with_zone;
  const auto date = parse_day(fmt::format("{} {}", lower.substr(0, start), rest), order);
  if (!time || !date) return std::nullopt;
  moment.clock = *date + *time;
  return moment;
}

std::string date_text(double clock) {
  const double days = std::floor(clock / day);
  const chrono::year_month_day date{chrono::sys_days(chrono::days(static_cast<int>(days)))};
  const int minutes = static_cast<int>((clock - days * day) / 60);
  return fmt::format("{}-{:02}-{:02} {:02}:{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()), minutes / 60, minutes % 60);
}

double start_of_week(double clock) {
  constexpr double first_monday = 4 * day;  // 1970 began on a Thursday
  constexpr double week = 7 * day;
  return first_monday + week * std::floor((clock - first_monday) / week);
}

}  // namespace evram::input
