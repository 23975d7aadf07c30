// Paragraphs for the terminal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evram::output {

/// Counts the characters of UTF-8 text.
std::size_t width_of(std::string_view text);

/// Breaks a paragraph at spaces to fit a terminal, and indents its later lines. The result ends with a new line.
std::string wrap(const std::string& paragraph);
std::string wrap_all(const std::vector<std::string>& paragraphs);

/// Lists the notes from reading a file under its name.
std::string notes_text(const std::string& file, const std::vector<std::string>& notes);

}  // namespace evram::output
