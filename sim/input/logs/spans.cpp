#include "sim/input/logs/spans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/input/text/scan.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;

using scan::day;

bool has_times(const Moments& moments) {
  return std::ranges::any_of(moments, [](const auto& moment) { return moment && !moment->is_midnight(); });
}

/// If only one of the two has a zone, both are taken to be on the same clock.
double seconds_between(Moment start, Moment end) {
  return start.has_zone && end.has_zone ? end.utc() - start.utc() : end.clock - start.clock;
}

/// The words of a title without its unit. Gives nothing unless exactly one of the words is among `units`.
std::optional<std::vector<std::string>> without_unit(const Column& column, std::string_view units) {
  std::vector<std::string> words = words_in(column.title);
  const std::size_t removed = std::erase_if(words, [&](const std::string& word) { return is_listed(word, units); });
  if (removed != 1) return std::nullopt;
  return words;
}

/// Reads durations, in seconds, that are split over a column of whole hours and one of the remaining minutes. The two
/// titles must differ only in their unit. Empty if there are no such columns.
std::vector<double> read_hours_and_minutes(LogFile& log, const Role& role) {
  std::vector<Index> columns = log.candidates(role);
  std::ranges::copy(log.runners_up(role), std::back_inserter(columns));
  const auto without_minutes = [&](Index i) { return without_unit(log.columns()[i], "min mins minute minutes"); };
  for (const Index hours : columns) {
    const auto stem = without_unit(log.columns()[hours], "h hr hrs hour hours");
    const auto minutes = std::ranges::find(columns, stem, without_minutes);
    if (!stem || minutes == columns.end()) continue;
    std::vector<double> seconds = log.amounts(role, hours, "s", "h");
    const std::vector<double> more = log.amounts(role, *minutes, "s", "min");
    for (Index row = 0; row < log.size(); ++row) {
      if (std::fmod(seconds[row], 3600) > 0 || more[row] >= 3600) return {};  // each column has the whole duration
      if (!std::isnan(more[row])) seconds[row] = std::fmax(seconds[row], 0) + more[row];
    }
    log.note(fmt::format("{} is {} plus {}", role.name, log.title(hours), log.title(*minutes)));
    return seconds;
  }
  return {};
}

/// Notes it if a few periods dominate the mean, since one wrong date can outweigh a thousand records.
void note_outliers(LogFile& log, std::vector<LoggedPeriod> spans) {
  std::ranges::sort(spans, {}, &LoggedPeriod::seconds);
  double mean = 0;
  for (const LoggedPeriod& span : spans) mean += span.seconds / static_cast<double>(spans.size());
  if (const double median = spans[spans.size() / 2].seconds; median > 0 && mean > 20 * median)
    log.note(fmt::format("half last {} h or less, but a few very long ones make the mean {} h; check line {}",
                         rounded(median / 3600), rounded(mean / 3600), log.cell(spans.back().row, 0).place.line));
}

/// The seconds in each row, with NaN for a blank.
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

/// The seconds from start to end in each row, with NaN if either is blank. If one column has the date of both, an end
/// before its start is on the next day.
std::vector<double> subtract(const Moments& starts, const Moments& ends, bool share_date) {
  assert(starts.size() == ends.size());
  std::vector<double> seconds(starts.size(), NAN);
  for (Index row = 0; row < seconds.size(); ++row) {
    if (starts[row] && ends[row]) seconds[row] = seconds_between(*starts[row], *ends[row]);
    if (seconds[row] < 0 && share_date) seconds[row] += day;
  }
  return seconds;
}

/// The periods of the rows that can be used. The others are noted as skipped.
std::vector<LoggedPeriod> usable_periods(LogFile& log, const Moments& starts, bool starts_have_times,
                                         const std::vector<double>& seconds) {
  std::vector<LoggedPeriod> periods;
  for (Index row = 0; row < log.size(); ++row) {
    if (seconds[row] > 5 * 365 * day) {
      log.skip(row, "of over five years, as with a placeholder for a date");
    } else if (starts[row] && seconds[row] >= 0) {
      periods.push_back({row, *starts[row], seconds[row]});
      periods.back().start.has_time = starts_have_times;
    } else {
      log.skip(row, seconds[row] < 0 ? "with an end before its start" : "with no start or no end");
    }
  }
  return periods;
}

}  // namespace

std::vector<LoggedPeriod> read_spans(LogFile& log, const SpanRoles& roles) {
  std::vector<DateColumn> columns{find_dates(log, roles.start).value()};
  const std::vector<Index> durations = log.candidates(roles.duration);
  if (log.options().column(roles.duration.name).empty())
    if (const auto end = find_dates(log, roles.end)) columns.push_back(*end);
  if (!columns.front().zone) columns.front().zone = columns.back().zone;  // one column may serve both
  const std::vector<Moments> moments = read_dates(log, columns);
  const Moments& starts = moments.front();
  const Moments& ends = moments.back();
  const bool has_ends = columns.size() > 1;
  const bool starts_have_times = has_times(starts);
  if (!starts_have_times) log.note("the dates have no time of day, so each is taken as midnight");

  // Ends that are all written as 00:00 are real times only if the starts have other times.
  const auto has_written_time = [](const std::optional<Moment>& end) { return end && end->has_time; };
  const bool ends_have_times = has_times(ends) || (starts_have_times && std::ranges::any_of(ends, has_written_time));
  std::vector<double> seconds;
  if (!has_ends || (!durations.empty() && !ends_have_times)) {
    seconds = read_durations(log, roles.duration);
  } else {
    if (!durations.empty())
      log.note(fmt::format("{} would take {} instead of the {}", log.option(roles.duration.name),
                           log.title(durations[0]), roles.end.name));
    seconds = subtract(starts, ends, columns[0].date == columns[1].date);
  }

  std::vector<LoggedPeriod> spans = usable_periods(log, starts, starts_have_times, seconds);
  if (spans.empty()) log.fail("no row can be used: " + log.notes().back() + "; check the columns");
  note_outliers(log, spans);
  std::ranges::stable_sort(spans, {},
                           [](const LoggedPeriod& span) { return std::pair(span.start.utc(), span.seconds); });
  return spans;
}

}  // namespace evram::input
