// One table of a feed, a row at a time. Unlike `Table` it holds only that row, so a table of any length will do.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input::gtfs {

using Date = std::chrono::sys_days;

/// Reads "20220112" or "2022-01-12".
std::optional<Date> to_date(std::string_view text);
std::string to_text(Date date);

class Rows {
 public:
  /// Fills the start of the buffer, and returns how many bytes that was: 0 at the end.
  using Read = std::function<std::size_t(std::span<char>)>;

  static constexpr int absent = -1;  // stands for a column that the table lacks; its cells read as empty

  /// Reads the header. An empty file has no columns and no rows.
  Rows(Read read, Place file);

  int column(std::string_view name) const;    // `absent` if the header lacks it
  int required(std::string_view name) const;  // fails if the header lacks it

  /// Moves to the next row that is not blank, if there is one.
  bool next();

  /// A cell of this row, without quotes or surrounding spaces. It is valid until `next`.
  std::string_view text(int column) const;
  bool has(int column) const { return !text(column).empty(); }

  // Each of these fails on an empty cell.
  std::string_view id(int column) const;
  std::int64_t whole(int column, std::int64_t least, std::int64_t most) const;
  double number(int column, double least, double most) const;
  int time(int column) const;  // seconds since the service day began
  Date date(int column) const;

  int line() const { return line_; }
  Place place(int column) const { return file_.at(line_, column + 1); }

  /// The message follows the column's name and the cell, as in `stop_id "7" is not in stops.txt`.
  [[noreturn]] void fail(int column, std::string_view message) const;

 private:
  bool has_input() { return !unread_.empty() || refill(); }
  bool refill();
  bool skip(char c);
  void read_header();
  void read_row();
  void read_quoted();
  void keep(std::size_t count);

  Read read_;
  Place file_;
  std::vector<char> buffer_;
  std::string_view unread_;  // of the buffer
  char delimiter_ = ',';
  std::vector<std::string> header_;
  std::string cells_;              // of this row, end to end
  std::vector<std::size_t> ends_;  // of each cell
  int line_ = 1;                   // on which this row begins
  int next_line_ = 1;
};

}  // namespace evram::input::gtfs
