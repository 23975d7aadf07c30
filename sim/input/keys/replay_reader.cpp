#include "sim/input/keys/replay_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace evram::input {
namespace {

/// The hours after which a log repeats, if its events lie from `first` to `last`. Unless `period` is given this is a
/// whole number of weeks, so that each event keeps its weekday.
double period_of(const Field& field, double first, double last) {
  const auto period = field.find("period");
  if (!period) return model::hours_per_week * std::max(1.0, std::ceil((last - first) / model::hours_per_week));
  if (period->positive_time() < last - first)
    period->fail(fmt::format("the log lasts {:.6g} h; write at least that", last - first));
  return period->positive_time();
}

/// Time 0, followed by the start and the end of each outage, in whole seconds.
std::vector<double> read_outage_times(const Field& list) {
  std::vector<double> seconds{0};
  for (const Field& item : list.items()) {
    const std::vector<Field> row = item.items(2, "expected 2 values; write [10 h, 12 h] or the like");
    const double start = std::round(3600 * row[0].time());
    const double end = std::round(3600 * row[1].time());
    if (start < seconds.back() || end < start)
      item.fail("outages must follow one another; put them in order, and merge any overlap");
    seconds.insert(seconds.end(), {start, end});
  }
  if (seconds.size() < 3) list.fail("the list is empty; add [10 h, 12 h] or the like");
  return seconds;
}

/// Warns if rounding a log up to whole weeks adds many days on which nobody comes.
void warn_of_empty_days(const Field& field, double first, double last, double period) {
  const double days = std::floor(last / 24) - std::floor(first / 24) + 1;
  const double empty_share = 1 - 24 * days / period;
  if (empty_share > 0.02)
    field.warn(
        fmt::format("this log of {0} days repeats after whole weeks, so nobody comes on {1:.0f} % of days; to keep its "
                    "rate rather than its weekdays, add `period: {0} days`",
                    days, 100 * empty_share));
}

}  // namespace

model::Machine read_replayed_outages(const Field& field) {
  if (field.is_scalar()) field.fail("expected the name of a log, such as outages.csv");
  field.allow({"outages", "period"});
  std::vector<double> seconds = read_outage_times(field.require("outages", "[[10 h, 12 h]]"));
  const double first_outage = seconds[1];
  const double period = period_of(field, first_outage / 3600, seconds.back() / 3600);
  seconds.push_back(first_outage + std::max(1.0, std::round(3600 * period)));  // when the first outage comes again

  // Each interval between two of those times is a state, unless it has no length.
  model::Machine machine{.is_timetable = true};
  for (std::size_t i = 1; i < seconds.size(); ++i) {
    if (seconds[i] <= seconds[i - 1]) continue;
    const int state = static_cast<int>(machine.states.size());
    machine.down.push_back(i % 2 == 0);
    machine.states.emplace_back(machine.down.back() ? "out" : "supplied");
    machine.transitions.push_back({state, state + 1, model::Fixed{(seconds[i] - seconds[i - 1]) / 3600}});
  }
  // The wait before the first outage, if there is one, is state 0. It is not repeated.
  machine.transitions.back().to = first_outage > 0 ? 1 : 0;
  return machine;
}

void read_replayed_visits(const Field& field, bool has_power, model::Visitors& visitors) {
  if (field.is_scalar()) field.fail("expected the name of a log, such as charges.csv");
  field.allow({"visits", "period"});
  const Field list = field.require("visits", "[[8 h, 30 min, 20 kWh]]");
  int left_out = 0;
  for (const Field& item : list.items()) {
    const std::vector<Field> row = item.items(3, "expected 3 values; write [8 h, 30 min, 20 kWh] or the like");
    const model::Visitors::Visit visit{row[0].time(), row[1].time(), has_power ? row[2].in("kWh") : 0};
    if (visit.stay > 0 || visit.energy > 0) {
      visitors.log.push_back(visit);
    } else {
      ++left_out;
    }
  }
  if (visitors.log.empty()) list.fail("no visit lasts any time; add one that does");
  if (left_out > 0) list.warn(fmt::format("{} visits last no time, and are left out", left_out));
  std::ranges::stable_sort(visitors.log, {}, &model::Visitors::Visit::time);
  const double first = visitors.log.front().time;
  const double last = visitors.log.back().time;
  visitors.log_period = period_of(field, first, last);
  if (!field.find("period")) warn_of_empty_days(field, first, last, visitors.log_period);
}

}  // namespace evram::input
