// The one reader of CSV tables, however a spreadsheet saved them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

struct Cell {
  std::string text;
  Place place;  // the column counts cells
};

struct Column {
  std::string name;  // in lower case, with _ between words and without what was in brackets
  std::string unit;  // as it would follow a number: "h", "/year"; empty if the header gives none
  Place place;
};

class Table {
 public:
  /// Rows above the first that `is_header` accepts are titles. `expected` describes that row for the error.
  Table(const std::string& text, const Place& file, const std::function<bool(const std::vector<Column>&)>& is_header,
        const std::string& expected);

  const std::vector<Column>& columns() const { return columns_; }

  /// Each is as long as the header. Empty rows are left out.
  const std::vector<std::vector<Cell>>& rows() const { return rows_; }

  /// The cell as a scenario would write it: with a decimal point, and with the column's unit after a bare number.
  std::string quantity(const std::vector<Cell>& row, std::size_t column) const;

 private:
  void take_rows(std::vector<std::vector<Cell>> rows);

  std::vector<Column> columns_;
  std::vector<std::vector<Cell>> rows_;
  char decimal_mark_ = 0;  // 0 if nothing in the table tells
};

}  // namespace evram::input
