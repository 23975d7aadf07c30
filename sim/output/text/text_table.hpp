// Columns of text for the terminal.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace evram::output {

class TextTable {
 public:
  /// Adds a row of cells. The first such row is the heading.
  void add(std::vector<std::string> cells) { rows_.push_back(std::move(cells)); }

  /// Adds a line that runs across the table, and so has no effect on the widths of the columns.
  void add_line(const std::string& line) { rows_.push_back({line}); }

  /// Cells are aligned to the left. A column that is empty below its heading is left out.
  std::string text() const;

 private:
  std::vector<std::vector<std::string>> rows_;  // a row of one cell is a line across the table
};

}  // namespace evram::output
