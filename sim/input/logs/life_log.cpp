#include "sim/input/logs/life_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;

Role life_role() {
  return {"time",
          "time to failure, ttf, lifetime, life, duration, age, hours, time, distance, mileage, odometer, cycles, "
          "days, weeks, week, minutes, months, years, km, kilometres, kilometers, miles, hrs, h, runtime",
          "date start end"};
}

Role count_role() {
  return {"count", "count, quantity, qty, frequency, freq, number in state, number of units, number of items",
          "cycle hz fleet"};
}

Role status_role() {
  return {"status",
          "status, censored, event, failed, suspended, cens, censor, censoring, delta, state, outcome, "
          "observed, running, survived, failure, fail, death, dead, died, f s",
          "date time hours id number"};
}

bool has_numbers_beside(const LogFile& log, Index column) {
  for (Index other = 0; other < log.columns().size(); ++other)
    if (other != column && !leading_numeral(log.cell(0, other).text).empty()) return true;
  return false;
}

/// Finds the column of lifetimes. An age, a repair time or a distance beside it would fit the role too, so the user
/// must choose between such columns, unless one header says "life" or the like.
Index find_times(LogFile& log) {
  const Index column = log.find(life_role()).value();
  if (!log.options().column("time").empty()) return column;
  const Column& header = log.columns()[column];
  const std::vector<Index> others = log.runners_up(life_role());
  if (!others.empty() && columns_saying("time to failure, ttf, lifetime, life", {header}).empty())
    header.place.fail(fmt::format("the time may be {} or {}; say which with {}", log.title(column),
                                  log.title(others[0]), log.option("time")));
  if (any_listed(words_in(header.title), "repair labor labour warranty design down downtime") &&
      has_numbers_beside(log, column))
    header.place.fail(fmt::format("{} may not be the time that is meant; name its column with {}", log.title(column),
                                  log.option("time")));
  return column;
}

/// The role's best column other than that of the times.
std::optional<Index> find_beside(const LogFile& log, const Role& role, Index times) {
  for (const Index column : log.candidates(role))
    if (column != times) return column;
  return std::nullopt;
}

/// Reads the times in `unit`. If that is empty it is set to the header's unit, or else to hours.
std::vector<double> read_times(LogFile& log, Index column, std::string& unit) {
  const Column& header = log.columns()[column];
  std::string header_unit = unit_in_header(header, {.time = 1});
  if (header_unit.empty()) header_unit = unit_in_header(header, {.distance = 1});
  if (unit.empty()) unit = header_unit;
  if (unit.empty()) {
    log.note(fmt::format("time is {}, each with its own unit", quote(header.title)));
    unit = "h";
    return log.amounts(life_role(), column, unit, "");
  }
  const auto known = find_unit(unit);
  if (!header_unit.empty() && (!known || known->dimension != find_unit(header_unit)->dimension))
    header.place.fail(fmt::format("this column is in {}, which is no measure of {}; change {}", header_unit,
                                  quote(unit), log.option("unit")));
  const std::string& written_in = header_unit.empty() ? unit : header_unit;
  log.note(fmt::format("time is {}, in {}", quote(header.title), written_in));
  return known ? log.amounts(life_role(), column, unit, written_in) : log.numbers(column);
}

/// How many units each row stands for.
std::vector<double> read_counts(LogFile& log, Index times) {
  const auto column = find_beside(log, count_role(), times);
  if (!column) return std::vector<double>(log.size(), 1);
  log.note(fmt::format("each row counts as many times as {} says", log.title(*column)));
  std::vector<double> counts = log.numbers(*column);
  for (Index row = 0; row < log.size(); ++row)
    if (counts[row] < 0 || counts[row] > 1e9 || counts[row] > std::floor(counts[row]))
      log.cell(row, *column).place.fail("a count is a whole number from 0 to a billion; mend it, or rename the column");
  return counts;
}

/// Whether each row is censored, as `read_censoring` gives it. Without a status column every row is a failure.
std::vector<std::optional<bool>> read_status(LogFile& log, Index times, const StatusValues& status) {
  if (const auto column = find_beside(log, status_role(), times)) return read_censoring(log, *column, status);
  if (!status.failed.empty() || !status.censored.empty())
    log.fail("found no status column; name it with " + log.option("status"));
  log.note(fmt::format("found no status column, so none is censored; {} names one", log.option("status")));
  return std::vector(log.size(), std::optional(false));
}

}  // namespace

LifeLog read_life_log(const std::filesystem::path& file, const LogOptions& options, const StatusValues& status) {
  LogFile log(file, options, {{life_role()}});
  LifeLog result{.unit = options.unit("time")};
  const Index column = find_times(log);
  const std::vector<double> times = read_times(log, column, result.unit);
  const std::vector<double> counts = read_counts(log, column);
  const std::vector<std::optional<bool>> censored = read_status(log, column, status);
  for (Index row = 0; row < log.size(); ++row) {
    if (times[row] < 0) log.cell(row, column).place.fail("a time cannot be negative; mend or empty the cell");
    if (!(times[row] > 0 && counts[row] > 0)) {
      log.skip(row, counts[row] > 0 ? "with no time, or a time of 0" : "with no count");
    } else if (!censored[row]) {
      log.skip(row, "with no status");
    } else {
      result.lifetimes.push_back({times[row], *censored[row], counts[row]});
    }
  }
  result.notes = log.notes();
  if (result.lifetimes.empty()) log.fail("no row can be used: " + result.notes.back());
  return result;
}

std::vector<double> read_observed_times(const std::filesystem::path& file, const LogOptions& options, Notes& notes) {
  const LifeLog log = read_life_log(file, options);
  const Place place = Place::in(file.string());
  const auto unit = find_unit(log.unit);
  if (!unit || !unit->is_time()) place.fail(quote(log.unit) + " is not a unit of time; use h, days or the like");
  std::vector<double> hours;
  for (const analytics::Lifetime& life : log.lifetimes) {
    if (life.censored) place.fail("some times are censored, so they cannot be drawn from; use `evram fit life`");
    if (hours.size() + life.count > Table::most_cells)
      place.fail("the counts are too many to draw from; use `evram fit life`");
    hours.insert(hours.end(), static_cast<std::size_t>(life.count), life.time * unit->value);
  }
  std::ranges::sort(hours);
  notes = log.notes;
  return hours;
}

}  // namespace evram::input
