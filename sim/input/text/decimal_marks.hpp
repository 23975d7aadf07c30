// Whether 1,500 and 1.500 in a table have decimals or thousands.
#pragma once

#include <optional>
#include <vector>

#include "sim/input/text/cell.hpp"

namespace evram::input {

class DecimalMarks {
 public:
  DecimalMarks() = default;

  /// A column's own numbers tell best, and then those of the other columns if they agree. The rows are equally long.
  DecimalMarks(const std::vector<std::vector<Cell>>& rows, char delimiter);

  void settle(char mark) { marks_.assign(marks_.size(), mark); }

  /// With a decimal point and nothing between thousands. Nothing if the mark is in doubt, and matters.
  std::optional<std::string> plain(const std::string& text, std::size_t column) const;

 private:
  std::vector<char> marks_;        // for each column; 0 if nothing tells
  std::vector<bool> takes_point_;  // whether 1.500 then has decimals
};

}  // namespace evram::input
