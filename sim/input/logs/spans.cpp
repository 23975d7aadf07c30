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

/// Where two columns differ only in their unit, and hold whole hours and the minutes besides. Empty if none do.
std::vector<double> read_hours_and_minutes(LogFile& log, const Role& role) {
  std::vector<Index> columns = log.candidates(role);
  std::ranges::copy(log.runners_up(role), std::back_inserter(columns));
  const auto stem_if_in = [&](Index i, std::string_view units) {
    std::vector<std::string> words = words_in(log.columns()[i].title);
    return std::erase_if(words, [&](const std::string& word) { return is_listed(word, units); }) == 1
               ? std::optional(words)
               : std::nullopt;
  };
  for (const Index hours : columns) {
    const auto stem = stem_if_in(hours, "h hr hrs hour hours");
    const auto minutes =
        std::ranges::find(columns, stem, [&](Index i) { return stem_if_in(i, "min mins minute minutes"); });
    if (!stem || minutes == columns.end()) continue;
    std::vector<double> seconds = log.amounts(role, hours, "s", "h");
    const std::vector<double> more = log.amounts(role, *minutes, "s", "min");
    for (Index row = 0; row < log.size(); ++row) {
      if (std::fmod(seconds[row], 3600) > 0 || more[row] >= 3600) return {};
      if (!std::isnan(more[row])) seconds[row] = std::fmax(seconds[row], 0) + more[row];
    }
    log.note(fmt::format("{} is {} plus {}", role.name, log.title(hours), log.title(*minutes)));
    return seconds;
  }
  return {};
}

/// One wrong date can outweigh a thousand records.
void note_outliers(LogFile& log, std::vector<LoggedPeriod> spans) {
  std::ranges::sort(spans, {}, &LoggedPeriod::seconds);
  double mean = 0;
  for (const LoggedPeriod& span : spans) mean += span.seconds / static_cast<double>(spans.size());
  if (const double median = spans[spans.size() / 2].seconds; median > 0 && mean > 20 * median)
    log.note(fmt::format("half last {} h or less, but a few very long ones make the mean {} h; check line {}",
                         rounded(median / 3600), rounded(mean / 3600), log.cell(spans.back().row, 0).place.line));
}

std::vector<double> read_durations(LogFile& log, const Role& role) {
  if (std::vector<double> seconds = read_hours_and_minutes(log, role); !seconds.empty()) return seconds;
  const Index column = log.find(role).value();
  const std::string unit = log.unit_of(role, column, "h");
  log.note(fmt::format("{} is {}{}", role.name, log.title(column), unit.empty() ? "" : ", in " + unit));
  std::vector<double> seconds = log.amounts(role, column, "s", unit);
  for (Index row = 0; row < log.size(); ++row) {
    if (seconds[row] > 100 * 365 * day) log.cell(row, column).place.fail("this is over a century; check its unit");
    seconds[row] = std::round(seconds[row] * 1000) / 1000;  // so that one record's end can equal the next one's start
  }
  return seconds;
}

}  // namespace

std::vector<LoggedPeriod> read_spans(LogFile& log, const SpanRoles& roles) {
  std::vector<DateColumn> columns{find_dates(log, roles.start).value()};
  const std::vector<Index> durations = log.candidates(roles.duration);
  if (log.options().column(roles.duration.name).empty())
    if (const auto end = find_dates(log, roles.end)) columns.push_back(*end);
  if (!columns.front().zone) columns.front().zone = columns.back().zone;  // one column may serve both
  const std::vector<Moments> moments = read_dates(log, columns);
  const Moments &starts = moments.front(), &ends = moments.back();
  const bool timed = has_times(starts);
  if (!timed) log.note("the dates have no time of day, so each is taken as midnight");

  const bool ends_timed =
      has_times(ends) || (timed && std::ranges::any_of(ends, [](const auto& end) { return end && end->has_time; }));
  std::vector<double> seconds(log.size(), NAN);
  if (columns.size() == 1 || (!durations.empty() && !ends_timed)) {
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

  std::vector<LoggedPeriod> spans;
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
  note_outliers(log, spans);
  std::ranges::stable_sort(spans, {},
                           [](const LoggedPeriod& span) { return std::pair(span.start.utc(), span.seconds); });
  return spans;
}

}  // namespace evram::input
