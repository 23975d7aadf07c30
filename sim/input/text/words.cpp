#include "sim/input/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <numeric>
#include <utility>

#include "sim/input/text/text_file.hpp"

namespace evram::input {
namespace {

/// Levenshtein's distance.
std::size_t edits(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter != b[j - 1])});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

constexpr std::size_t longest_shown = 60;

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
  const auto small = [&](std::size_t i) { return within(i, 'a', 'z'); };
  const auto capital = [&](std::size_t i) { return within(i, 'A', 'Z'); };
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool punctuation = text.substr(i).starts_with("\xE2\x80");  // the dashes and quotes of typography
    if (punctuation) i += 2;
    const bool kept = !punctuation && (small(i) || capital(i) || within(i, '0', '9') || (text[i] & 0x80) != 0);
    // Two letters must stand before it, so that kWh and mA stay whole.
    const bool hump = capital(i) && words.back().size() > 1 && (small(i - 1) || (small(i + 1) && small(i + 2)));
    if ((!kept || hump) && !words.back().empty()) words.emplace_back();
    if (kept) words.back() += lower_case(text.substr(i, 1));
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool is_listed(std::string_view word, std::string_view list) {
  for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1) {
    end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
  }
  return false;
}

bool any_listed(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_listed(word, list); });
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
  const auto has_loose_accent = [](std::string_view text) {
    return text.find('\xCC') != std::string::npos;
  };  // U+0300 on
  if (has_loose_accent(word) != std::ranges::any_of(known, has_loose_accent) &&
      std::ranges::any_of(word, [](char c) { return (c & 0x80) != 0; }))
    return "one of the names has its accents stored apart from its letters, so copy it from where it is defined";
  const std::string typed = lower_case(word.substr(0, longest_shown));
  const auto distance = [&](const std::string& name) { return edits(typed, lower_case(name)); };
  const std::string& nearest = *std::ranges::min_element(known, {}, distance);
  if (distance(nearest) <= std::min(typed.size() / 2, typed.size() / 4 + 1))
    return fmt::format("did you mean {}?", quote(nearest));
  const auto shown = std::min<std::ptrdiff_t>(std::ssize(known), 32);
  return fmt::format("use one of: {}{}", fmt::join(known.begin(), known.begin() + shown, ", "),
                     shown < std::ssize(known) ? ", ..." : "");
}

}  // namespace evram::input
