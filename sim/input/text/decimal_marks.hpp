// Whether 1,500 and 1.500 in a table have decimals or thousands.
#pragma once

#include <optional>
#include <vector>

#include "sim/input/text/cell.hpp"

namespace evram::input {

class DecimalMarks {
 public:
  DecimalMarks() = default;

  /// Works out each column's mark from its own numbers, or else from the other columns if those agree. There must be a
  /// row, and the rows must be equally long.
  DecimalMarks(const std::vector<std::vector<Cell>>& rows, char delimiter);

  /// Makes `mark` the decimal mark of every column.
  void settle(char mark) { marks_.assign(marks_.size(), mark); }

  /// Rewrites a cell's number with a decimal point and no thousands separator. Gives nothing if the column's mark is
  /// unknown and the number depends on it.
  std::optional<std::string> plain(const std::string& text, std::size_t column) const;

 private:
  std::vector<char> marks_;          // for each column; 0 if it is unknown
  std::vector<bool> assumes_point_;  // for each column: whether 1.500 has decimals when the mark is unknown
};

}  // namespace evram::input
