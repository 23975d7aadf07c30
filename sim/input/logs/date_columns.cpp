#include "sim/input/logs/date_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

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

struct Contents {
  Index column, dates = 0, dates_with_time = 0, times = 0;
};

Contents look_at(const LogFile& log, Index column) {
  Contents found{column};
  for (Index row = 0; row < log.size(); row += 1 + log.size() / 1000) {
    const std::string& text = log.cell(row, column).text;
    const auto moment = in_any_order(text);
    found.dates += moment.has_value(), found.dates_with_time += moment && moment->has_time;
    found.times += parse_time_of_day(text).has_value();
  }
  return found;
}

/// For a date without a time, a column of times that the role matches, or else the next one.
std::optional<Index> times_for(const LogFile& log, const Contents& dates, std::vector<Contents> others) {
  if (dates.dates_with_time > 0) return std::nullopt;
  if (dates.column + 1 < log.columns().size()) {
    const auto words = words_in(log.columns()[dates.column + 1].title);
    if (words.size() == 1 && words[0] == "time") others.push_back(look_at(log, dates.column + 1));
  }
  const Contents best = std::ranges::max(others, {}, &Contents::times);
  return best.times > 0 ? std::optional(best.column) : std::nullopt;
}

/// For a time without a date, the column that is headed "date".
std::optional<DateColumn> with_shared_date(const LogFile& log, const std::vector<Contents>& found) {
  const Contents times = std::ranges::max(found, {}, &Contents::times);
  if (times.times == 0) return std::nullopt;
  for (const Index column : columns_for({"", "date, day", ""}, log.columns()))
    if (const Contents dates = look_at(log, column); dates.dates > 0 && dates.dates_with_time == 0)
      return DateColumn{column, times.column};
  return std::nullopt;
}

std::vector<DateOrder> allowed_orders(const LogFile& log) {
  const std::string& asked = log.options().dates;
  if (asked.empty()) return {all_orders.begin(), all_orders.end()};
  for (const DateOrder order : all_orders)
    if (asked == name_of(order)) return {order};
  log.fail(fmt::format("{} is {}; write day-first, month-first or year-first", log.option("dates"), quote(asked)));
}

/// Drops the orders in which this cell is no date.
void narrow(std::vector<DateOrder>& orders, const Cell& cell, std::string& proof) {
  const auto dropped = std::erase_if(orders, [&](DateOrder order) { return !parse_date(cell.text, order); });
  if (orders.empty() && in_any_order(cell.text))
    cell.place.fail(fmt::format("{} has its day and month in another order than {}; write all dates alike",
                                quote(cell.text), proof));
  if (orders.empty())
    cell.place.fail(quote(cell.text) + " is not a date; write it as 2021-01-14 16:05 or the like, or empty the cell");
  if (dropped > 0) proof = fmt::format("{} on line {}", quote(cell.text), cell.place.line);
}

DateOrder find_order(LogFile& log, const std::vector<DateColumn>& columns) {
  std::vector<const Cell*> cells;
  for (const DateColumn& column : columns)
    for (Index row = 0; row < log.size(); ++row)
      if (!log.is_blank(row, column.date)) cells.push_back(&log.cell(row, column.date));
  std::vector<DateOrder> orders = allowed_orders(log);
  std::string proof = log.option("dates") + " says";
  for (const Cell* cell : cells) narrow(orders, *cell, proof);
  for (const Cell* cell : cells)
    for (std::size_t other = 1; other < orders.size(); ++other)
      if (parse_date(cell->text, orders[0]) != parse_date(cell->text, orders[other]))
        cell->place.fail(fmt::format("{0} may be {1} or {2}, and no date in the file tells; add {3} {1} or {3} {2}",
                                     quote(cell->text), name_of(orders[0]), name_of(orders[other]),
                                     log.option("dates")));
  if (orders.size() == 1 && log.options().dates.empty())
    log.note(fmt::format("dates are {}, as {} shows", name_of(orders[0]), proof));
  return orders[0];
}

std::optional<Moment> read_moment(const LogFile& log, Index row, const DateColumn& column, DateOrder order) {
  if (log.is_blank(row, column.date) || (column.time && log.is_blank(row, *column.time))) return std::nullopt;
  Moment moment = parse_date(log.cell(row, column.date).text, order).value();
  if (!column.time) return moment;
  const Cell& cell = log.cell(row, *column.time);
  const auto time = parse_time_of_day(cell.text);
  if (!time) cell.place.fail(quote(cell.text) + " is not a time of day; write it as 16:05 or 4:05 PM");
  moment.clock += *time, moment.has_time = true;
  return moment;
}

}  // namespace

std::optional<DateColumn> find_dates(LogFile& log, const Role& role) {
  std::vector<Contents> found;
  for (const Index column : log.candidates(role)) found.push_back(look_at(log, column));
  if (found.empty()) return std::nullopt;
  const Contents best = std::ranges::max(found, {}, &Contents::dates);
  const auto shared = best.dates == 0 ? with_shared_date(log, found) : std::nullopt;
  const DateColumn chosen = shared.value_or(DateColumn{best.column, times_for(log, best, found)});

  std::string text = fmt::format("{} is {}{}", role.name, log.title(chosen.date),
                                 chosen.time ? " with " + log.title(*chosen.time) : "");
  for (const Contents& other : found)
    if (other.column != chosen.date && other.dates > 0)
      text += fmt::format("; {} would take {}", log.option(role.name), log.title(other.column));
  log.note(text);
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
