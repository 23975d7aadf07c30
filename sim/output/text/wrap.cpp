#include "sim/output/text/wrap.hpp"

#include <algorithm>
#include <sstream>

namespace evram::output {
namespace {

/// Whether a word is a unit, which should stay on the same line as its number.
bool is_unit(const std::string& word) {
  const std::string bare = word.substr(0, word.find_first_of(".,;:)"));
  return bare == "%" || bare == "h" || bare == "min" || bare.starts_with("kW");
}

}  // namespace

std::size_t width_of(std::string_view text) {
  const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
  return std::ranges::count_if(text, starts_character);
}

std::string wrap(const std::string& paragraph) {
  constexpr std::size_t line_width = 100;
  std::istringstream words(paragraph);
  std::string text;
  std::string line;
  for (std::string word; words >> word;) {
    if (line.empty()) {
      line = word;
    } else if (width_of(line) + 1 + width_of(word) <= line_width || is_unit(word)) {
      line += " " + word;
    } else {
      text += line + "\n";
      line = "  " + word;
    }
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
