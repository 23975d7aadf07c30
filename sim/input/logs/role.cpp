#include "sim/input/logs/role.hpp"

#include <algorithm>

#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Words = std::vector<std::string>;

std::string run_together(const Words& words) {
  std::string joined;
  for (const std::string& word : words) joined += word;
  return joined;
}

/// Whether the header has every word of the phrase, or has them run together, as in "starttime".
bool has_phrase(const Words& header, const Words& phrase) {
  const auto has = [&](const std::string& word) { return std::ranges::count(header, word) > 0; };
  return std::ranges::all_of(phrase, has) || has(run_together(phrase));
}

/// Whether a phrase of one word ends a word of the header, as "start" does in SESSIONSTART and OUTAGESTARTTIME. Short
/// and common words are left out, since they end too many others.
bool ends_a_word(const Words& header, const Words& phrase) {
  if (phrase.size() != 1 || phrase[0].size() <= 2 || is_listed(phrase[0], "time date out")) return false;
  for (const std::string& word : header)
    for (const char* suffix : {"", "time", "date", "datetime"})
      if (word.ends_with(phrase[0] + suffix)) return true;
  return false;
}

template <class Test>
std::vector<std::size_t> indices_where(std::size_t count, const Test& test) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < count; ++i)
    if (test(i)) found.push_back(i);
  return found;
}

}  // namespace

std::vector<std::size_t> columns_for(const Role& role, const std::vector<Column>& columns) {
  std::vector<Words> headers;
  for (const Column& column : columns) {
    Words& words = headers.emplace_back(words_in(column.title));
    if (any_listed(words, role.unless)) words.clear();
  }
  const auto best_by = [&](bool (*matches)(const Words&, const Words&)) {
    for (std::size_t start = 0; start < role.phrases.size();) {
      const std::size_t end = std::min(role.phrases.find(',', start), role.phrases.size());
      const Words phrase = words_in(role.phrases.substr(start, end - start));
      auto found = indices_where(columns.size(), [&](std::size_t i) { return matches(headers[i], phrase); });
      std::ranges::stable_sort(found, {}, [&](std::size_t i) { return words_in(columns[i].name).size(); });
      if (!found.empty()) return found;
      start = end + 1;
    }
    return std::vector<std::size_t>();
  };
  const auto found = best_by(has_phrase);
  return found.empty() && role.run_together ? best_by(ends_a_word) : found;
}

std::vector<std::size_t> columns_named(std::string_view name, const std::vector<Column>& columns) {
  const auto letters = [](std::string_view text) { return run_together(words_in(text)); };
  const std::string wanted = letters(name);
  auto found = indices_where(columns.size(), [&](std::size_t i) { return columns[i].title == trim(name); });
  if (!found.empty() || wanted.empty()) return found;
  found = indices_where(columns.size(), [&](std::size_t i) { return letters(columns[i].title) == wanted; });
  if (!found.empty()) return found;
  return indices_where(columns.size(), [&](std::size_t i) {
    const std::string& title = columns[i].title;
    return letters(columns[i].name) == wanted || letters(title.substr(0, title.find_first_of("(["))) == wanted;
  });
}

std::string unit_in_header(const Column& column, Dimension kind) {
  const auto fits = [&](std::string_view word) { return find_unit(word) && find_unit(word)->dimension == kind; };
  if (!column.clock.empty() && kind == Dimension{.time = 1}) return "";
  // Names and words are in lower case, which hides whether "mwh" was mWh or MWh. The title's last word still shows it.
  const std::string& title = column.title;
  const std::string last = title.substr(title.find_last_of(" _/") + 1);
  if (fits(column.unit)) return lower_case(last) == column.unit && fits(last) ? last : column.unit;
  const Words words = words_in(title);
  const auto word = std::find_if(words.rbegin(), words.rend(), fits);
  if (word == words.rend()) return "";
  return lower_case(last) == *word ? last : *word;
}

}  // namespace evram::input
