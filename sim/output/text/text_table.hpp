// Columns of text for the terminal.
#pragma once

#include <string>
#include <vector>

namespace evram::output {

class TextTable {
 public:
  void add(std::vector<std::string> cells) { rows_.push_back(std::move(cells)); }

  /// A line across the table, which sets no column's width.
  void add_line(const std::string& line) { rows_.push_back({line}); }

  /// Cells are set to the left. A column that is empty below its heading is left out.
  std::string text() const;

 private:
  std::vector<std::vector<std::string>> rows_;
};

/// In characters of UTF-8.
std::size_t width_of(std::string_view text);

/// Broken at spaces to fit a terminal, with later lines indented. It ends with a new line.
std::string wrap(const std::string& paragraph);
std::string wrap_all(const std::vector<std::string>& paragraphs);

/// What was understood of a file, as a list under its name.
std::string notes_text(const std::string& file, const std::vector<std::string>& notes);

}  // namespace evram::output
