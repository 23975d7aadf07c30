#include "sim/output/text/text_table.hpp"

#include <algorithm>
#include <sstream>

namespace evram::output {

std::size_t width_of(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::string TextTable::text() const {
  std::vector<std::size_t> widths;
  std::vector<int> filled;
  for (const auto& row : rows_) {
    if (row.size() < 2) continue;
    const bool heading = widths.empty();
    widths.resize(std::max(widths.size(), row.size())), filled.resize(widths.size());
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], width_of(row[i])), filled[i] += !heading && !row[i].empty();
  }
  std::string text;
  for (const auto& row : rows_) {
    std::string line = row.size() == 1 ? row[0] : "";
    for (std::size_t i = 0; row.size() > 1 && i < row.size(); ++i)
      if (filled[i] > 0) line += row[i] + std::string(widths[i] - width_of(row[i]) + 3, ' ');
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
    const std::string bare = word.substr(0, word.find_first_of(".,;:)"));
    const bool clings = bare == "%" || bare == "h" || bare == "min" || bare.starts_with("kW");  // to its number
    if (width_of(line) + 1 + width_of(word) > limit && !clings) text += line + "\n", line = " ";
    line += ' ';
  }
  return text + line + "\n";
}

std::string wrap_all(const std::vector<std::string>& paragraphs) {
  std::string text;
  for (const std::string& paragraph : paragraphs) text += wrap(paragraph);
  return text;
}

std::string notes_text(const std::string& file, const std::vector<std::string>& notes) {
  std::string text = file + ":\n";
  for (const std::string& note : notes) text += "  " + note + "\n";
  return text;
}

}  // namespace evram::output
