#include "sim/output/text/text_table.hpp"

#include <algorithm>
#include <sstream>

namespace evram::output {
namespace {

/// In characters of UTF-8.
std::size_t width(const std::string& text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

std::string TextTable::text() const {
  std::vector<std::size_t> widths;
  std::vector<int> filled;
  for (const auto& row : rows_) {
    if (row.size() < 2) continue;
    const bool heading = widths.empty();
    widths.resize(std::max(widths.size(), row.size())), filled.resize(widths.size());
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], width(row[i])), filled[i] += !heading && !row[i].empty();
  }
  std::string text;
  for (const auto& row : rows_) {
    std::string line = row.size() == 1 ? row[0] : "";
    for (std::size_t i = 0; row.size() > 1 && i < row.size(); ++i)
      if (filled[i] > 0) line += row[i] + std::string(widths[i] - width(row[i]) + 3, ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string wrap(const std::string& paragraph) {
  constexpr std::size_t limit = 100;
  std::istringstream words(paragraph);
  std::string text, line;
  for (std::string word; words >> word; line += word) {
    if (line.empty()) continue;
    const bool clings = word.starts_with('%');  // to its number
    if (width(line) + 1 + width(word) > limit && !clings) text += line + "\n", line = " ";
    line += ' ';
  }
  return text + line + "\n";
}

}  // namespace evram::output
