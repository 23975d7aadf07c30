#include "sim/input/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <numeric>

#include "sim/input/text/text_file.hpp"

namespace evram::input {
namespace {

/// Levenshtein's distance, with one row of its table at a time.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0];
    ++row[0];
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t substituted = letter == b[j - 1] ? diagonal : diagonal + 1;
      diagonal = row[j];
      row[j] = std::min({row[j] + 1, row[j - 1] + 1, substituted});
    }
  }
  return row.back();
}

/// Whether an accent is stored apart from its letter. In UTF-8 the common combining accents begin with this byte.
bool has_combining_accent(std::string_view text) { return text.find('\xCC') != std::string::npos; }

constexpr std::size_t longest_shown = 60;  // bytes of a user's text in a message

}  // namespace

std::string_view trim(std::string_view text) {
  const auto first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower)
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  return lower;
}

std::vector<std::string> words_in(std::string_view text) {
  const auto within = [&](std::size_t i, char low, char high) {
    return i < text.size() && text[i] >= low && text[i] <= high;
  };
  const auto is_lower = [&](std::size_t i) { return within(i, 'a', 'z'); };
  const auto is_upper = [&](std::size_t i) { return within(i, 'A', 'Z'); };
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_dash_or_quote = text.substr(i).starts_with("\xE2\x80");  // typographic ones, of three bytes
    if (is_dash_or_quote) i += 2;
    const bool is_in_word =
        !is_dash_or_quote && (is_lower(i) || is_upper(i) || within(i, '0', '9') || is_beyond_ascii(text[i]));
    // A capital starts a word only after two letters or more, so that kWh and mA stay whole.
    const bool starts_word =
        is_upper(i) && words.back().size() > 1 && (is_lower(i - 1) || (is_lower(i + 1) && is_lower(i + 2)));
    if ((!is_in_word || starts_word) && !words.back().empty()) words.emplace_back();
    if (is_in_word) words.back() += lower_case(text.substr(i, 1));
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool is_listed(std::string_view word, std::string_view list) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

bool any_listed(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_listed(word, list); });
}

void add_once(std::vector<std::string>& list, const std::string& text) {
  if (std::ranges::find(list, text) == list.end()) list.push_back(text);
}

std::string rounded(double value) {
  return value >= 1000 && value < 1e12 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

std::string printable(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  if (std::ranges::all_of(bytes, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(bytes);
  std::string text;
  for (auto next = bytes.begin(); next != bytes.end();) {
    const auto first = next;
    utf::code_point letter = utf::utf_traits<char>::decode(next, bytes.end());
    if (letter == utf::illegal || letter == utf::incomplete) {
      letter = static_cast<unsigned char>(*first);
      next = first + 1;
    }
    const bool is_control = letter < ' ' || (letter >= 0x7F && letter < 0xA0);
    utf::utf_traits<char>::encode(is_control ? '?' : letter, std::back_inserter(text));
  }
  make_plain(text);
  return std::string(trim(text));
}

std::string quote(std::string_view text) {
  std::size_t end = std::min(text.size(), longest_shown);
  while (end < text.size() && (text[end] & 0xC0) == 0x80) ++end;  // finish a UTF-8 character
  return fmt::format("\"{}{}\"", text.substr(0, end), end < text.size() ? "..." : "");
}

std::string suggest(std::string_view word, const std::vector<std::string>& known) {
  if (known.empty()) return "none is defined, so add one";
  if (has_combining_accent(word) != std::ranges::any_of(known, has_combining_accent) &&
      std::ranges::any_of(word, is_beyond_ascii))
    return "one of the names has its accents stored apart from its letters, so copy it from where it is defined";
  const std::string typed = lower_case(word.substr(0, longest_shown));
  const auto distance = [&](const std::string& name) { return edit_distance(typed, lower_case(name)); };
  const std::string& nearest = *std::ranges::min_element(known, {}, distance);
  const std::size_t most_edits = std::min(typed.size() / 2, typed.size() / 4 + 1);
  if (distance(nearest) <= most_edits) return fmt::format("did you mean {}?", quote(nearest));
  constexpr std::ptrdiff_t most_choices = 32;
  const std::ptrdiff_t shown = std::min(std::ssize(known), most_choices);
  return fmt::format("use one of: {}{}", fmt::join(known.begin(), known.begin() + shown, ", "),
                     shown < std::ssize(known) ? ", ..." : "");
}

}  // namespace evram::input
