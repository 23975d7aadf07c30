#include "sim/input/text/date.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <vector>

#include "sim/input/text/scan.hpp"
#include "sim/input/text/time.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

namespace chrono = std::chrono;
using namespace scan;

/// From 1, by any start of three letters or more; 0 if it is none of them.
int position(Text word, std::initializer_list<Text> names) {
  const auto* found = std::ranges::find_if(names, [&](Text name) { return word.size() > 2 && name.starts_with(word); });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

std::optional<double> midnight(Text year, double month, Text day_of_month) {
  double years = value_of(year);
  if (year.size() == 2) years += years < 70 ? 2000 : 1900;
  if (years < 1900 || years > 2200 || month < 1 || month > 12 || day_of_month.size() > 2) return std::nullopt;
  const chrono::year_month_day date{chrono::year(static_cast<int>(years)), chrono::month(static_cast<unsigned>(month)),
                                    chrono::day(static_cast<unsigned>(value_of(day_of_month)))};
  return date.ok() ? std::optional(day * chrono::sys_days(date).time_since_epoch().count()) : std::nullopt;
}

std::optional<double> parse_day(Text text, DateOrder order) {
  const bool dashes = text.find('-') != Text::npos;
  std::vector<Text> numbers;
  int month = 0;
  for (take(text, " ,./-_:"); !text.empty(); take(text, " ,./-_:")) {
    if (const Text number = take(text, digits); !number.empty()) {
      numbers.push_back(number);
      continue;
    }
    const Text word = take(text, letters);
    const int named = position(word, {"january", "february", "march", "april", "may", "june", "july", "august",
                                      "september", "october", "november", "december"});
    const bool idle =
        is_listed(word, "t at of st nd rd th") ||
        position(word, {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}) > 0;
    if (!idle && (named == 0 || month != 0)) return std::nullopt;
    if (named > 0) month = named;
  }
  if (month == 0 && numbers.size() == 1 && numbers[0].size() == 8)
    numbers = {numbers[0].substr(0, 4), numbers[0].substr(4, 2), numbers[0].substr(6)};
  if (numbers.size() != (month > 0 ? 2 : 3)) return std::nullopt;
  if (month > 0)
    return numbers[0].size() == 4 ? midnight(numbers[0], month, numbers[1]) : midnight(numbers[1], month, numbers[0]);
  if (numbers[0].size() == 4 || (order == DateOrder::year_first && dashes))
    return midnight(numbers[0], value_of(numbers[1]), numbers[2]);
  if (order == DateOrder::year_first) return std::nullopt;
  const bool day_first = order == DateOrder::day_first;
  return midnight(numbers[2], value_of(numbers[day_first ? 1 : 0]), numbers[day_first ? 0 : 1]);
}

/// Only from about 1970 to 2100, where the three kinds of count do not overlap.
std::optional<Moment> from_count(std::string text) {
  std::ranges::replace(text, ',', '.');
  const double count = value_of(text);
  constexpr double days_to_1970 = 25569;  // in a spreadsheet
  if (count > days_to_1970 && count < 73000)
    return Moment{std::round((count - days_to_1970) * day * 100) / 100, 0, count != std::floor(count)};
  if (count >= 1e8 && count < 4.1e9) return Moment{count, 0, true};
  if (count >= 1e12 && count < 4.1e12) return Moment{count / 1000, 0, true};
  return std::nullopt;
}

/// 20210114T0413 and 20210114041300 get their colons.
void expand_compact(std::string& text) {
  if (text.size() < 12 || text.find_first_not_of(digits) < 8) return;
  if (digits.find(text[8]) != Text::npos) text.insert(8, "t");
  const std::size_t length = std::min(text.find_first_not_of(digits, 9), text.size()) - 9;
  if (length == 6) text.insert(13, ":");
  if (length == 4 || length == 6) text.insert(11, ":");
}

/// Where the time of day begins, or else the text's end.
std::size_t start_of_time(Text text) {
  std::size_t end = text.find(':');
  for (const Text half : {"am", "pm", "a.m.", "p.m."})
    if (end == Text::npos && text.size() > half.size() && text.ends_with(half))
      end = text.find_last_not_of(' ', text.size() - half.size() - 1) + 1;
  if (end != Text::npos && end > 4 && text.find_last_not_of(digits, end - 1) == end - 5)
    return end + 1;  // 14JAN2021:16:05
  return end == Text::npos || end == 0 ? text.size() : text.find_last_not_of(digits, end - 1) + 1;
}

/// "14.01.2021 08.00" gets its colon, and "GMT+0200 (CEST)" loses its remark.
void tidy(std::string& text) {
  if (text.ends_with(')')) text.resize(std::min(text.size(), text.rfind(" (")));
  const std::size_t space = text.rfind(' ');
  if (space == Text::npos || text.find(':') != Text::npos ||
      text.find_first_not_of("0123456789.", space + 1) != Text::npos)
    return;
  if (std::count_if(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(space),
                    [](char c) { return c == '.' || c == '-' || c == '/'; }) == 2)
    std::replace(text.begin() + static_cast<std::ptrdiff_t>(space), text.end(), '.', ':');
}

}  // namespace

std::optional<Moment> parse_date(Text text, DateOrder order) {
  std::string lower = lower_case(trim(text));
  if (const auto counted = from_count(lower)) return counted;
  expand_compact(lower), tidy(lower);
  const std::size_t start = start_of_time(lower);
  Text rest = Text(lower).substr(start);
  Moment moment{.has_time = !rest.empty()};
  const auto time = moment.has_time ? take_time_of_day(rest) : 0;
  take(rest, " ");
  const std::size_t before = rest.size();
  moment.ahead = take_zone(rest), moment.has_zone = rest.size() < before;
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
  constexpr double first_monday = 4 * day, week = 7 * day;
  return first_monday + week * std::floor((clock - first_monday) / week);
}

}  // namespace evram::input
