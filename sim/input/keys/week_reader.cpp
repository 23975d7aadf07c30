#include "sim/input/keys/week_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "sim/input/text/date.hpp"
#include "sim/input/text/time.hpp"
#include "sim/input/text/words.hpp"
#include "sim/model/operations.hpp"

namespace evram::input {
namespace {

constexpr int day = 24 * 3600;  // seconds
constexpr int week = 7 * day;

/// Reads a time of day as seconds since midnight. A timetable may run on past the next midnight, as in 25:30.
int read_clock(const Field& field) {
  const std::string& text = field.text();
  auto seconds = parse_time_of_day(text);
  if (!seconds && text.find_first_not_of("0123456789:") == std::string::npos) seconds = parse_duration(text);
  if (!seconds || *seconds >= 2 * day || *seconds != std::round(*seconds))
    field.fail(quote(text) + R"( is not a time of day; write "06:30" or "22:00")");
  return static_cast<int>(*seconds);
}

/// From 0 for Monday. Two letters of the name are enough.
int day_number(const Field& field, std::string_view word) {
  const auto* found = std::ranges::find_if(
      weekday_names, [&](std::string_view name) { return word.size() > 1 && name.starts_with(word); });
  if (found == weekday_names.end())
    field.fail(
        fmt::format(R"(no day {}; write "mon-fri", "sat, sun", "weekdays", "weekends" or "daily")", quote(word)));
  return static_cast<int>(found - weekday_names.begin());
}

/// Marks the days that a text such as "mon-wed, sat" names. A range may run over the end of the week.
void add_days(const Field& field, std::array<bool, 7>& days) {
  std::string text = lower_case(field.text());
  for (const std::string_view dash : {"–", " to ", " - "})
    for (std::size_t at = text.find(dash); at != std::string::npos; at = text.find(dash))
      text.replace(at, dash.size(), "-");
  for (std::size_t from = 0; from < text.size();) {
    const std::size_t to = std::min(text.find_first_of(", ;/", from), text.size());
    std::string word = text.substr(from, to - from);
    from = to + 1;
    if (word.empty()) continue;
    if (word == "weekdays" || word == "weekday") word = "mon-fri";
    if (word == "weekends" || word == "weekend") word = "sat-sun";
    if (word == "daily" || word == "all") word = "mon-sun";
    const std::size_t dash = word.find('-');
    const int last = day_number(field, dash == std::string::npos ? word : word.substr(dash + 1));
    for (int at = day_number(field, word.substr(0, dash)); at != last; at = (at + 1) % 7) days[at] = true;
    days[last] = true;
  }
}

/// The seconds of the week that lie `offset` seconds into each of the owner's `days`, or into every day without them.
std::vector<int> read_starts(const Field& owner, int offset) {
  const auto field = owner.find("days");
  std::array<bool, 7> days{};
  if (field)
    for (const Field& item : field->one_or_more()) add_days(item, days);
  std::vector<int> starts;
  for (int at = 0; at < 7; ++at)
    if (!field || days[at]) starts.push_back((at * day + offset) % week);
  if (starts.empty()) field->fail("no day is named; name one, or remove the key");
  return starts;
}

/// Builds a step function over the week's seconds. Each value that is set replaces what was there.
class WeeklyBuilder {
 public:
  explicit WeeklyBuilder(double initial) : steps_{{0, initial}} {}

  void set(const Period& period, double value) {
    for (const double start : period.starts) {
      const int from = static_cast<int>(std::lround(start * 3600));
      const int to = from + static_cast<int>(std::lround(period.length * 3600));
      set_between(from, std::min(to, week), value);
      if (to > week) set_between(0, to - week, value);
    }
  }

  model::Weekly weekly() const {
    model::Weekly result;
    result.steps.clear();
    for (const auto& [from, value] : steps_)
      if (result.steps.empty() || result.steps.back().value != value) result.steps.push_back({from / 3600.0, value});
    return result;
  }

 private:
  void set_between(int from, int to, double value) {
    if (to < week) steps_[to] = std::prev(steps_.upper_bound(to))->second;
    steps_.erase(steps_.lower_bound(from), steps_.lower_bound(to));
    steps_[from] = value;
  }

  std::map<int, double> steps_;  // the value from each second on; there is always one for second 0
};

/// Reads `count` weights and scales them to a mean of 1. `first` says where the list begins, for a message.
std::vector<double> read_weights(const Field& owner, std::string_view key, std::size_t count, std::string_view first) {
  const auto field = owner.find(key);
  std::vector<double> weights(count, 1);
  if (!field) return weights;
  const std::vector<Field> items = field->items();
  if (items.size() != count)
    field->fail(fmt::format("there are {} numbers; list {}, from {}", items.size(), count, first));
  std::ranges::transform(items, weights.begin(), &Field::number);
  const double mean = std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(count);
  if (!(mean > 0) || std::isinf(mean))
    field->fail("these weights are all 0, or too large; make one an ordinary number above 0");
  for (double& weight : weights) weight /= mean;
  return weights;
}

std::vector<Field> periods_in(const Field& list) {
  std::vector<Field> items = list.one_or_more();
  if (items.empty()) list.fail(R"(the list is empty; add {from: "08:00", to: "17:00"} or the like)");
  return items;
}

constexpr double no_price = model::unlimited;

void check_all_hours_priced(const Field& field, const model::Weekly& tariff) {
  for (const auto [from, price] : tariff.steps) {
    if (price != no_price) continue;
    const int minutes = static_cast<int>(std::lround(from * 60));
    field.fail(fmt::format(
        "no price holds on {} at {:02}:{:02}; begin the list with one for all hours, as {{price: 0.2 /kWh}}",
        weekday_names[minutes / 1440 % 7], minutes / 60 % 24, minutes % 60));
  }
}

}  // namespace

Period read_period(const Field& field, std::string_view begin, std::string_view end) {
  const int from = read_clock(field.require(begin, "\"06:00\""));
  const Field last = field.require(end, "\"22:00\"");
  const int to = read_clock(last);
  const int length = to > from ? to - from : to + day - from;
  if (to == from || length <= 0)
    last.fail(fmt::format(R"(this is no later than `{}`; for a whole day add 24 to the hour, as in "06:00" to "30:00")",
                          begin));
  Period period{{}, length / 3600.0};
  for (const int start : read_starts(field, from)) period.starts.push_back(start / 3600.0);
  return period;
}

model::Weekly read_periods(const Field& list) {
  WeeklyBuilder builder(0);
  for (const Field& item : periods_in(list)) {
    item.allow({"from", "to", "days"});
    builder.set(read_period(item, "from", "to"), 1);
  }
  return builder.weekly();
}

model::Weekly read_tariff(const Field& field) {
  if (field.is_scalar()) return model::Weekly::constant(field.signed_in("/kWh"));
  WeeklyBuilder builder(no_price);
  for (const Field& item : periods_in(field)) {
    item.allow({"price", "from", "to", "days"});
    Period period{{}, model::hours_per_day};
    for (const int start : read_starts(item, 0)) period.starts.push_back(start / 3600.0);
    if (item.find("from") || item.find("to")) period = read_period(item, "from", "to");
    builder.set(period, item.require("price", "0.12 /kWh").signed_in("/kWh"));
  }
  model::Weekly tariff = builder.weekly();
  check_all_hours_priced(field, tariff);
  return tariff;
}

model::Weekly read_arrivals(const Field& field) {
  if (field.is_map()) field.allow({"rate", "by_hour", "by_weekday"});
  const Field rate_field = field.is_map() ? field.require("rate", "3 /h") : field;
  const double rate = rate_field.quantity().is_time() ? 1 / rate_field.positive_time() : rate_field.rate();
  if (rate == 0) rate_field.fail("nobody comes; write a rate above 0, or remove `arrivals`");
  rate_field.in_range(1 / rate);  // fails if the mean time between arrivals is out of range
  const std::vector<double> by_hour = read_weights(field, "by_hour", 24, "midnight");
  const std::vector<double> by_weekday = read_weights(field, "by_weekday", 7, "Monday");
  WeeklyBuilder builder(0);
  for (int hour = 0; hour < 7 * 24; ++hour)
    builder.set({.starts = {1.0 * hour}, .length = 1}, rate * by_weekday[hour / 24] * by_hour[hour % 24]);
  return builder.weekly();
}

model::Monthly read_monthly(const Field& field, const std::function<double(const Field&)>& read) {
  const std::vector<Field> items = field.items_or_copies(12);
  if (items.size() != 12) field.fail(fmt::format("there are {} values; list 12, from January", items.size()));
  model::Monthly values;
  std::ranges::transform(items, values.begin(), read);
  return values;
}

}  // namespace evram::input
