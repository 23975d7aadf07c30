#include "sim/input/logs/date_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/input/text/scan.hpp"
#include "sim/input/text/time.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;

constexpr std::array all_orders{DateOrder::day_first, DateOrder::month_first, DateOrder::year_first};

std::string name_of(DateOrder order) {
  return std::array{"day-first", "month-first", "year-first"}[static_cast<int>(order)];
}

std::optional<Moment> in_any_order(const std::string& text) {
  for (const DateOrder order : all_orders)
    if (const auto moment = parse_date(text, order)) return moment;
  return std::nullopt;
}

/// How many cells of a column, in a sample of its rows, can be read in each way.
struct Contents {
  Index column;
  Index dates = 0;
  Index dates_with_time = 0;  // other than midnight
  Index times = 0;            // of day, without a date
};

Contents sample(const LogFile& log, Index column) {
  constexpr Index sample_size = 1000;
  Contents found{column};
  for (Index row = 0; row < log.size(); row += 1 + log.size() / sample_size) {
    const std::string& text = log.cell(row, column).text;
    const auto moment = in_any_order(text);
    if (moment) ++found.dates;
    if (moment && !moment->is_midnight()) ++found.dates_with_time;
    if (parse_time_of_day(text)) ++found.times;
  }
  return found;
}

/// Finds the times of day for dates that have none, or for which the user named a column of times. The candidates are
/// the role's columns, and one that is headed just "time" if it follows the dates or they are headed just "date".
std::optional<Index> times_for(const LogFile& log, const Contents& dates, std::vector<Contents> candidates,
                               bool is_named) {
  if (dates.dates_with_time > 0 && !is_named) return std::nullopt;
  const bool is_headed_date = is_listed(log.columns()[dates.column].name, "date day");
  for (Index column = 0; column < log.columns().size(); ++column)
    if (log.columns()[column].name == "time" && (is_headed_date || column == dates.column + 1))
      candidates.push_back(sample(log, column));
  const Contents best = std::ranges::max(candidates, {}, &Contents::times);
  return best.times > 0 ? std::optional(best.column) : std::nullopt;
}

/// Pairs a role's times of day with a column headed "date" that several roles share, as in "Date, Start, End".
std::optional<DateColumn> with_shared_date(const LogFile& log, const std::vector<Contents>& found) {
  const Contents times = std::ranges::max(found, {}, &Contents::times);
  if (times.times == 0) return std::nullopt;
  for (const Index column : columns_saying("date, day", log.columns()))
    if (const Contents dates = sample(log, column); dates.dates > 0 && dates.dates_with_time == 0)
      return DateColumn{column, times.column};
  return std::nullopt;
}

/// Finds a column of time zones directly after the dates or their times. One that is headed just "zone" may name
/// districts, such as West, so it counts only if all its cells are zones in capitals.
std::optional<Index> zones_for(const LogFile& log, const DateColumn& dates) {
  const Index next = std::max(dates.date, dates.time.value_or(0)) + 1;
  if (next == log.columns().size()) return std::nullopt;
  const auto says = [&](std::string_view phrases) { return !columns_saying(phrases, {log.columns()[next]}).empty(); };
  const bool is_sure = says("time zone, tz, utc offset");
  if (!is_sure && !says("zone")) return std::nullopt;
  bool found = false;
  for (Index row = 0; row < log.size(); ++row) {
    if (log.is_blank(row, next)) continue;
    const std::string& text = log.cell(row, next).text;
    const bool is_zone = parse_zone(text).has_value();
    if (!is_sure && (!is_zone || text.find_first_of(scan::letters) != std::string::npos)) return std::nullopt;
    if (is_zone) found = true;
  }
  return found ? std::optional(next) : std::nullopt;
}

/// Reads 21/01/14 as 21-01-14, since `parse_date` lets a two-digit year come first only before a dash.
std::optional<Moment> as_year_first(std::string text) {
  const auto is_separator = [](char c) { return c == '/' || c == '.'; };
  std::replace_if(text.begin(), std::ranges::find(text, ' '), is_separator, '-');
  return parse_date(text, DateOrder::year_first);
}

std::optional<Moment> read_date(const LogFile& log, const std::string& text, DateOrder order) {
  const std::optional<Moment> moment = parse_date(text, order);
  return !moment && log.options().dates == name_of(DateOrder::year_first) ? as_year_first(text) : moment;
}

/// Whether dates that spread over years would lie close together if their year came first.
bool may_be_year_first(const std::vector<const Cell*>& cells, DateOrder order) {
  std::vector<double> as_read;
  std::vector<double> year_first;
  for (const Cell* cell : cells) {
    const auto moment = as_year_first(cell->text);
    if (!moment) return false;
    as_read.push_back(parse_date(cell->text, order).value().clock);
    year_first.push_back(moment->clock);
  }
  const auto years = [](const std::vector<double>& clocks) {
    return (std::ranges::max(clocks) - std::ranges::min(clocks)) / (365 * 86400);
  };
  return !cells.empty() && years(as_read) > 2 && years(as_read) > 2 * years(year_first);
}

std::vector<DateOrder> allowed_orders(const LogFile& log) {
  const std::string& asked = log.options().dates;
  if (asked.empty()) return {all_orders.begin(), all_orders.end()};
  for (const DateOrder order : all_orders)
    if (asked == name_of(order)) return {order};
  log.fail(fmt::format("{} is {}; write day-first, month-first or year-first", log.option("dates"), quote(asked)));
}

/// Drops the orders in which this cell is not a date. If it drops any, `proof` then names the cell, for messages.
void narrow(const LogFile& log, std::vector<DateOrder>& orders, const Cell& cell, std::string& proof) {
  const auto dropped = std::erase_if(orders, [&](DateOrder order) { return !read_date(log, cell.text, order); });
  if (orders.empty() && in_any_order(cell.text))
    cell.place.fail(fmt::format("{} has its day and month in another order than {}; write all dates alike",
                                quote(cell.text), proof));
  if (orders.empty())
    cell.place.fail(quote(cell.text) +
                    " is not a date; write it as 2021-01-14 16:05 or the like, empty the cell, or name another column");
  if (dropped > 0) proof = fmt::format("{} on line {}", quote(cell.text), cell.place.line);
}

/// The one order in which all the dates can be read. Several may remain if they all give the same dates.
DateOrder find_order(LogFile& log, const std::vector<DateColumn>& columns) {
  std::vector<const Cell*> cells;
  for (const DateColumn& column : columns)
    for (Index row = 0; row < log.size(); ++row)
      if (!log.is_blank(row, column.date)) cells.push_back(&log.cell(row, column.date));
  std::vector<DateOrder> orders = allowed_orders(log);
  std::string proof = log.option("dates") + " says";
  for (const Cell* cell : cells) narrow(log, orders, *cell, proof);
  for (const Cell* cell : cells)
    for (std::size_t other = 1; other < orders.size(); ++other)
      if (parse_date(cell->text, orders[0]) != parse_date(cell->text, orders[other]))
        cell->place.fail(fmt::format("{0} may be {1} or {2}, and no date in the file tells; add {3} {1} or {3} {2}",
                                     quote(cell->text), name_of(orders[0]), name_of(orders[other]),
                                     log.option("dates")));
  if (log.options().dates.empty() && may_be_year_first(cells, orders[0]))
    cells[0]->place.fail(fmt::format(
        "{0} may be {1} or year-first, which would bring the dates far closer together; add {2} {1} or {2} year-first",
        quote(cells[0]->text), name_of(orders[0]), log.option("dates")));
  if (orders.size() == 1 && log.options().dates.empty())
    log.note(fmt::format("dates are {}, as {} shows", name_of(orders[0]), proof));
  return orders[0];
}

std::optional<Moment> read_moment(const LogFile& log, Index row, const DateColumn& column, DateOrder order) {
  if (log.is_blank(row, column.date) || (column.time && log.is_blank(row, *column.time))) return std::nullopt;
  Moment moment = read_date(log, log.cell(row, column.date).text, order).value();
  if (moment.midnight() == 0) return std::nullopt;
  if (column.zone && !moment.has_zone) {
    const std::optional<double> ahead = parse_zone(log.cell(row, *column.zone).text);
    moment.ahead = ahead.value_or(0);
    moment.has_zone = ahead.has_value();
  }
  if (!column.time) return moment;
  const Cell& cell = log.cell(row, *column.time);
  const auto time = parse_time_of_day(cell.text);
  if (!time) cell.place.fail(quote(cell.text) + " is not a time of day; write it as 16:05 or 4:05 PM");
  moment.clock = moment.midnight() + *time;
  moment.has_time = true;
  return moment;
}

/// Notes which columns were chosen for a role, and which others the user could name instead.
void note_choice(LogFile& log, const Role& role, const DateColumn& chosen, const std::vector<Contents>& candidates) {
  std::string text = fmt::format("{} is {}", role.name, log.title(chosen.date));
  if (chosen.time) text += " with " + log.title(*chosen.time);
  if (chosen.zone) text += ", in the zone of " + log.title(*chosen.zone);
  for (const Contents& other : candidates)
    if (other.column != chosen.date && other.dates > 0)
      text += fmt::format("; {} would take {}", log.option(role.name), log.title(other.column));
  log.note(text);
}

}  // namespace

std::optional<DateColumn> find_dates(LogFile& log, const Role& role) {
  std::vector<Contents> found;
  for (const Index column : log.candidates(role)) found.push_back(sample(log, column));
  if (found.empty()) return std::nullopt;
  Contents best = std::ranges::max(found, {}, &Contents::dates);
  const auto shared = best.dates == 0 ? with_shared_date(log, found) : std::nullopt;
  if (best.dates == 0 && !shared) {  // the best header has no dates under it, so try the others
    for (const Index column : log.runners_up(role)) found.push_back(sample(log, column));
    best = std::ranges::max(found, {}, &Contents::dates);
  }
  const bool names_times = log.options().column(role.name).find('+') != std::string::npos;  // as DATE+TIME
  DateColumn chosen = shared.value_or(DateColumn{best.column, times_for(log, best, found, names_times)});
  chosen.zone = zones_for(log, chosen);
  note_choice(log, role, chosen, found);
  return chosen;
}

std::vector<Moments> read_dates(LogFile& log, const std::vector<DateColumn>& columns) {
  const DateOrder order = find_order(log, columns);
  std::vector<Moments> all;
  for (const DateColumn& column : columns) {
    Moments& moments = all.emplace_back();
    for (Index row = 0; row < log.size(); ++row) moments.push_back(read_moment(log, row, column, order));
  }
  return all;
}

}  // namespace evram::input
