#include "sim/input/gtfs/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/limits.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

bool is_space(char c) { return c == ' ' || c == '\t' || c == '\x1A'; }  // the last is DOS's end of file

/// Reads "6:05:00" or "25:10".
std::optional<int> to_seconds(std::string_view text) {
  constexpr std::uint64_t most_hours = 7 * 24;
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string_view rest = text.substr(colon + 1);
  if (rest.size() != 2 && (rest.size() != 5 || rest[2] != ':')) return std::nullopt;
  const auto hours = to_whole(text.substr(0, colon));
  const auto minutes = to_whole(rest.substr(0, 2));
  const auto seconds = to_whole(rest.size() == 5 ? rest.substr(3) : "0");
  if (!hours || !minutes || !seconds || *hours > most_hours || *minutes > 59 || *seconds > 59) return std::nullopt;
  return static_cast<int>(*hours * 3600 + *minutes * 60 + *seconds);
}

}  // namespace

std::optional<Date> to_date(std::string_view text) {
  std::string digits(text);
  if (text.size() == 10 && text[4] == '-' && text[7] == '-') std::erase(digits, '-');
  const auto number = to_whole(digits);
  if (digits.size() != 8 || !number) return std::nullopt;
  const auto date = std::chrono::year(static_cast<int>(*number / 10'000)) / static_cast<int>(*number / 100 % 100) /
                    static_cast<int>(*number % 100);
  return date.ok() ? std::optional<Date>(date) : std::nullopt;
}

std::string to_text(Date date) {
  const std::chrono::year_month_day parts(date);
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(parts.year()), static_cast<unsigned>(parts.month()),
                     static_cast<unsigned>(parts.day()));
}

Rows::Rows(Read read, Place file) : read_(std::move(read)), file_(std::move(file)), buffer_(1 << 16) {
  if (refill()) read_header();
}

void Rows::read_header() {
  if (unread_.substr(0, 100).find('\0') != std::string_view::npos)
    place(0).fail("this is not UTF-8 text, which GTFS requires; save it as UTF-8");
  if (unread_.starts_with("\uFEFF")) unread_.remove_prefix(3);
  // A spreadsheet may have saved the table with another delimiter. No column's name holds one.
  if (const std::size_t first = unread_.find_first_of(",;\t"); first != std::string_view::npos)
    delimiter_ = unread_[first];
  if (!next()) return;
  for (int i = 0; i < std::ssize(ends_); ++i) {
    const std::string name = lower_case(text(i));
    if (!name.empty() && column(name) != absent)
      place(i).fail(fmt::format("a second column is named {}; remove one", quote(printable(name))));
    header_.push_back(name);
    if (i == limits::feed_columns) place(i).fail("this header has too many columns; check its line ends");
  }
}

int Rows::column(std::string_view name) const {
  const auto found = std::ranges::find(header_, name);
  return found == header_.end() ? absent : static_cast<int>(found - header_.begin());
}

int Rows::required(std::string_view name) const {
  if (column(name) == absent && !header_.empty())
    place(0).fail(fmt::format("the header has no column {}; add it, and keep the header on the first line", name));
  return column(name);
}

bool Rows::refill() {
  unread_ = {buffer_.data(), read_(buffer_)};
  return !unread_.empty();
}

bool Rows::skip(char c) {
  if (!has_input() || unread_.front() != c) return false;
  unread_.remove_prefix(1);
  return true;
}

/// Moves bytes from the input to the cell.
void Rows::keep(std::size_t count) {
  cells_.append(unread_.data(), count);
  unread_.remove_prefix(count);
  if (cells_.size() + ends_.size() > limits::feed_row_bytes)
    place(static_cast<int>(ends_.size()))
        .fail(fmt::format("this row passes the limit of {} MiB; look for a quote that is never closed",
                          limits::feed_row_bytes >> 20));
}

/// Reads from after an opening quote to after the closing one. Two quotes in a row stand for one.
void Rows::read_quoted() {
  while (has_input()) {
    const std::string_view plain = unread_.substr(0, unread_.find('"'));
    next_line_ += static_cast<int>(std::ranges::count(plain, '\n'));
    keep(plain.size());
    if (!skip('"')) continue;
    if (!skip('"')) return;
    cells_ += '"';
  }
  place(static_cast<int>(ends_.size())).fail("this cell's opening quote is never closed; close it");
}

void Rows::read_row() {
  cells_.clear();
  ends_.clear();
  line_ = next_line_;
  ++next_line_;
  const auto ends_cell = [delimiter = delimiter_](char c) { return c == delimiter || c == '\n' || c == '\r'; };
  do {
    while (skip(' ')) continue;
    if (skip('"')) read_quoted();
    do {  // a cell may go on in the next buffer
      keep(std::ranges::find_if(unread_, ends_cell) - unread_.begin());
    } while (unread_.empty() && refill());
    ends_.push_back(cells_.size());
  } while (skip(delimiter_));
  skip('\r');
  skip('\n');
}

bool Rows::next() {
  do {
    if (!has_input()) return false;
    read_row();
  } while (std::ranges::all_of(cells_, is_space));
  if (header_.empty()) return true;
  for (int i = static_cast<int>(header_.size()); i < std::ssize(ends_); ++i)
    if (has(i)) place(i).fail("this row has more cells than the header; put quotes around a cell that holds a comma");
  return true;
}

std::string_view Rows::text(int column) const {
  if (column == absent || column >= std::ssize(ends_)) return {};
  std::size_t begin = column == 0 ? 0 : ends_[column - 1];
  std::size_t end = ends_[column];
  while (begin < end && is_space(cells_[begin])) ++begin;
  while (begin < end && is_space(cells_[end - 1])) --end;
  return {cells_.data() + begin, end - begin};
}

void Rows::fail(int column, std::string_view message) const {
  place(column).fail(fmt::format("{} {} {}", header_.at(column), quote(printable(text(column))), message));
}

std::string_view Rows::id(int column) const {
  const std::string_view cell = text(column);
  if (cell.empty()) place(column).fail(header_.at(column) + " is empty; fill it in, or remove the row");
  return cell;
}

std::int64_t Rows::whole(int column, std::int64_t least, std::int64_t most) const {
  const auto value = to_number(id(column));  // data frames may write 3.0 or 1e+05
  if (!value || *value != std::floor(*value) || *value < least || *value > most)
    fail(column, fmt::format("will not do; write a whole number from {} to {}", least, most));
  return static_cast<std::int64_t>(*value);
}

double Rows::number(int column, double least, double most) const {
  std::string cell(id(column));
  if (delimiter_ == ';') std::ranges::replace(cell, ',', '.');
  const auto value = to_number(without_plus(cell));
  if (!value || *value < least || *value > most)
    fail(column, fmt::format("will not do; write a number from {:g} to {:g}, with a decimal point", least, most));
  return *value;
}

int Rows::time(int column) const {
  const auto seconds = to_seconds(id(column));
  if (!seconds) fail(column, "is not a time; write it as 06:30:00, or as 25:10:00 after midnight");
  return *seconds;
}

Date Rows::date(int column) const {
  const auto day = to_date(id(column));
  if (!day) fail(column, "is not a date; write year, month and day, as in 20220112");
  return *day;
}

}  // namespace evram::input::gtfs
