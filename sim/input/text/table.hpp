// The one reader of CSV tables, however a spreadsheet saved them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/input/text/decimal_marks.hpp"
#include "sim/input/text/header.hpp"

namespace evram::input {

/// The cells of one line that stands apart from a table. An empty line has none.
std::vector<Cell> split_line(std::string_view text, char delimiter, const Place& line);

class Table {
 public:
  using Row = std::vector<Cell>;
  using IsHeader = std::function<bool(const std::vector<Column>&)>;

  static constexpr std::size_t most_cells = 30'000'000;
  static constexpr std::size_t most_title_rows = 300;

  /// Of the first rows that `is_header` accepts, the one with the most cells filled is the header. Rows above it are
  /// titles. `expected` describes the header, for the message if there is none.
  Table(const std::string& text, const Place& file, const IsHeader& is_header, const std::string& expected);

  const std::vector<Column>& columns() const { return columns_; }

  /// Each is as long as the header. Empty rows, comments and repeats of the header are left out.
  const std::vector<Row>& rows() const { return rows_; }

  /// The rows above the header, each as one text.
  const std::vector<std::string>& title_rows() const { return title_rows_; }

  /// The lines of the rows of totals, which are not among `rows`.
  const std::vector<int>& totals() const { return totals_; }

  /// Makes `mark` the decimal mark, unless it is 0. The message for a number that stays ambiguous offers `remedy`.
  void settle_decimal_mark(char mark, const std::string& remedy);

  /// The cell with its number as a scenario would write it, with a decimal point.
  std::string plain(const Row& row, std::size_t column) const;

  /// The same, with the column's unit after a bare number.
  std::string quantity(const Row& row, std::size_t column) const;

 private:
  void take_rows(std::vector<Row> rows);

  std::vector<std::string> title_rows_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::vector<int> totals_;
  DecimalMarks marks_;
  std::string decimal_remedy_ = "write it with no mark, or with other than three decimals";
};

}  // namespace evram::input
