#include "sim/output/text/text_table.hpp"

#include <algorithm>

#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using Row = std::vector<std::string>;

struct TextColumn {
  std::size_t width = 0;
  bool is_used = false;  // whether it has any text below its heading
};

std::vector<TextColumn> measure_columns(const std::vector<Row>& rows) {
  std::vector<TextColumn> columns;
  for (const Row& row : rows) {
    if (row.size() < 2) continue;
    const bool is_heading = columns.empty();
    columns.resize(std::max(columns.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      columns[i].width = std::max(columns[i].width, width_of(row[i]));
      if (!is_heading && !row[i].empty()) columns[i].is_used = true;
    }
  }
  return columns;
}

std::string padded_row(const Row& row, const std::vector<TextColumn>& columns) {
  constexpr std::size_t gap = 3;
  if (row.size() == 1) return row[0];
  std::string line;
  for (std::size_t i = 0; i < row.size(); ++i)
    if (columns[i].is_used) line += row[i] + std::string(columns[i].width - width_of(row[i]) + gap, ' ');
  return line;
}

}  // namespace

std::string TextTable::text() const {
  const std::vector<TextColumn> columns = measure_columns(rows_);
  std::string text;
  for (const Row& row : rows_) {
    const std::string line = padded_row(row, columns);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace evram::output
