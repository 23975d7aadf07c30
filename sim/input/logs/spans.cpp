#include "sim/input/logs/spans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;

constexpr double day = 86400;

bool has_times(const Moments& moments) {
  return std::ranges::any_of(moments, [](const auto& moment) { return moment && !moment->is_midnight(); });
}

/// A time without a zone is on the other's clock.
double seconds_between(Moment start, Moment end) {
  return start.has_zone && end.has_zone ? end.utc() - start.utc() : end.clock - start.clock;
}

/// A duration may be split over a column of whole hours and one of minutes.
void add_other_part(LogFile& log, const Role& role, Index column, std::vector<double>& seconds) {
  const auto unit_of = [&](Index i) { return unit_in_header(log.columns()[i], {.time = 1}); };
  const auto is_in = [&](Index i, std::string_view unit) {
    return !unit_of(i).empty() && one_of(unit_of(i)).value == one_of(unit).value;
  };
  for (const Index other : log.runners_up(role)) {
    if (!(is_in(column, "h") && is_in(other, "min")) && !(is_in(column, "min") && is_in(other, "h"))) continue;
    const std::vector<double> more = log.amounts(role, other, "s", unit_of(other));
    const std::vector<double>&hours = is_in(other, "h") ? more : seconds, &minutes = is_in(other, "h") ? seconds : more;
    if (std::ranges::any_of(hours, [](double each) { return std::fmod(each, 3600) > 0; }) ||
        std::ranges::any_of(minutes, [](double each) { return each >= 3600; }))
      continue;
    for (Index row = 0; row < log.size(); ++row)
      if (!std::isnan(more[row])) seconds[row] = std::fmax(seconds[row], 0) + more[row];
    return log.note(log.title(other) + " is added to it");
  }
}

std::vector<double> read_durations(LogFile& log, const Role& role) {
  const Index column = log.find(role).value();
  const std::string unit = log.unit_of(role, column, "h");
  log.note(fmt::format("{} is {}{}", role.name, log.title(column), unit.empty() ? "" : ", in " + unit));
  std::vector<double> seconds = log.amounts(role, column, "s", unit);
  add_other_part(log, role, column, seconds);
  for (Index row = 0; row < log.size(); ++row) {
    if (seconds[row] > 100 * 365 * day) log.cell(row, column).place.fail("this is over a century; check its unit");
    seconds[row] = std::round(seconds[row] * 1000) / 1000;  // so that one record's end can equal the next one's start
  }
  return seconds;
}

}  // namespace

std::vector<Span> read_spans(LogFile& log, const SpanRoles& roles) {
  std::vector<DateColumn> columns{find_dates(log, roles.start).value()};
  const std::vector<Index> durations = log.candidates(roles.duration);
  if (log.options().column(roles.duration.name).empty())
    if (const auto end = find_dates(log, roles.end)) columns.push_back(*end);
  const std::vector<Moments> moments = read_dates(log, columns);
  const Moments &starts = moments.front(), &ends = moments.back();
  const bool timed = has_times(starts);
  if (!timed) log.note("the dates have no time of day, so each is taken as midnight");

  std::vector<double> seconds(log.size(), NAN);
  if (columns.size() == 1 || (!durations.empty() && !has_times(ends))) {
    seconds = read_durations(log, roles.duration);
  } else {
    if (!durations.empty())
      log.note(fmt::format("{} would take {} instead of the {}", log.option(roles.duration.name),
                           log.title(durations[0]), roles.end.name));
    for (Index row = 0; row < log.size(); ++row) {
      if (starts[row] && ends[row]) seconds[row] = seconds_between(*starts[row], *ends[row]);
      if (seconds[row] < 0 && columns[0].date == columns[1].date) seconds[row] += day;  // it ran past midnight
    }
  }

  std::vector<Span> spans;
  for (Index row = 0; row < log.size(); ++row) {
    if (seconds[row] > 5 * 365 * day) {
      log.skip(row, "of over five years, as with a placeholder for a date");
    } else if (starts[row] && seconds[row] >= 0) {
      spans.push_back({row, *starts[row], seconds[row]});
      spans.back().start.has_time = timed;
    } else {
      log.skip(row, seconds[row] < 0 ? "with an end before its start" : "with no start or no end");
    }
  }
  if (spans.empty()) log.fail("no row can be used: " + log.notes().back() + "; check the columns");
  std::ranges::stable_sort(spans, {}, [](const Span& span) { return std::pair(span.start.utc(), span.seconds); });
  return spans;
}

}  // namespace evram::input
