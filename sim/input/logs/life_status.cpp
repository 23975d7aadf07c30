#include "sim/input/logs/life_status.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/input/text/numeral.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;
using Meaning = std::optional<bool>;  // true for censored

/// So that 1, 1.0 and "1,0" are one value, and so are Failed and failed.
std::string normal(std::string text) {
  text = lower_case(trim(text));
  std::string with_point = text;
  std::ranges::replace(with_point, ',', '.');
  const auto number = to_number(with_point);
  return number ? fmt::format("{}", *number) : text;
}

using Words = std::vector<std::string>;

constexpr std::string_view failed_words = "fail failed failure dead death died event broken exact observed uncensored";
constexpr std::string_view censored_words =
    "censored rightcensored suspended suspension running alive ok working survived inservice";

/// Of a whole phrase, such as "failed", "still running" or "not failed". Any other word leaves it open.
Meaning meaning_of_phrase(const Words& words) {
  std::string phrase;
  for (const std::string& word : words)
    if (!is_listed(word, "still if not no")) phrase += word;
  if (!is_listed(phrase, failed_words) && !is_listed(phrase, censored_words)) return std::nullopt;
  return is_listed(phrase, censored_words) != any_listed(words, "not no");
}

/// What a header such as "Status (1=failed, 0=censored)" or "(censored: 1)" says of each code. Empty if it explains
/// none.
std::map<std::string, Meaning> legend_in(const std::string& title) {
  const std::size_t mark = title.find_first_of("([:");
  const Words words = words_in(mark == std::string::npos ? title : title.substr(mark));
  const auto is_code = [](const std::string& word) { return word.size() == 1 && to_whole(word); };
  const auto explains = [&](const std::string& word) {
    return !is_code(word) && !is_listed(word, "yes no y n true false or");
  };
  const auto is_unusual = [&](const std::string& code, const std::string& word) {
    return !is_code(words.back()) && ((code == "0" && word == "yes") || (code == "1" && word == "no"));
  };
  const bool says_more =
      std::ranges::any_of(words, explains) || std::ranges::adjacent_find(words, is_unusual) != words.end();
  if (std::ranges::none_of(words, is_code) || !says_more) return {};
  std::map<std::string, Meaning> legend;
  for (auto code = std::ranges::find_if(words, is_code), start = words.begin(); code != words.end();) {
    const auto next = std::find_if(code + 1, words.end(), is_code);
    legend[*code] = meaning_of_phrase(is_code(words.back()) ? Words(start, code) : Words(code + 1, next));
    start = code + 1, code = next;
  }
  return legend;
}

/// Where it is clear from the value and the header alone.
Meaning meaning_of(const std::string& value, const Column& header) {
  if (is_listed(value, "f c s")) return value != "f";
  const std::map<std::string, Meaning> legend = legend_in(header.title);
  const auto stated = [&](const std::string& code) { return legend.contains(code) ? legend.at(code) : std::nullopt; };
  if (stated(value)) return stated(value);
  const bool yes = is_listed(value, "1 yes y true x"), no = is_listed(value, "0 no n false");
  if (!yes && !no) return meaning_of_phrase(words_in(value));
  if (const Meaning other = stated(yes ? "0" : "1")) return !*other;
  const Words words = words_in(header.name);
  if (!legend.empty() || any_listed(words, "cens censor censoring")) return std::nullopt;  // those are coded both ways
  return yes == (any_listed(words, censored_words) != any_listed(words, "not non"));
}

/// A title row such as "Status: 0 = failed" stands in for a header that has no legend.
Column with_legend(Column header, const std::vector<std::string>& titles) {
  for (const std::string& line : titles)
    if (legend_in(header.title).empty() && lower_case(line).starts_with(lower_case(header.title))) header.title = line;
  return header;
}

std::map<std::string, bool> meanings(LogFile& log, Index column, const std::set<std::string>& seen,
                                     const StatusValues& given) {
  const Column header = with_legend(log.columns()[column], log.title_rows());
  std::map<std::string, bool> known;
  for (const auto* list : {&given.failed, &given.censored}) {
    for (const std::string& value : *list) {
      if (!seen.contains(normal(value)))
        header.place.fail(
            fmt::format("no row has {} here; {}", quote(value), suggest(value, {seen.begin(), seen.end()})));
      known[normal(value)] = list == &given.censored;
    }
  }
  for (const std::string& value : seen) {
    if (value.empty() || known.contains(value)) continue;
    const Meaning meaning =
        given.failed.empty() != given.censored.empty() ? given.censored.empty() : meaning_of(value, header);
    if (!meaning)
      header.place.fail(fmt::format("{} in {} may mean failed or censored; say which values do with {} or {}",
                                    quote(value), log.title(column), log.option("failed"), log.option("censored")));
    known[value] = *meaning;
  }
  // A column that marks only one kind leaves the other empty.
  if (known.size() == 1 && seen.contains("")) known.emplace("", !known.begin()->second);
  return known;
}

std::string values_that_mean(const std::map<std::string, bool>& known, bool censored) {
  std::vector<std::string> values;
  for (const auto& [value, meaning] : known)
    if (meaning == censored) values.push_back(value.empty() ? "an empty cell" : value);
  return values.empty() ? "no value" : fmt::format("{}", fmt::join(values, " or "));
}

}  // namespace

std::vector<std::optional<bool>> read_censoring(LogFile& log, Index column, const StatusValues& given) {
  std::set<std::string> seen;
  for (Index row = 0; row < log.size(); ++row)
    if (const std::string& text = log.cell(row, column).text; text.empty() || !log.is_blank(row, column))
      seen.insert(normal(text));
  const std::map<std::string, bool> known = meanings(log, column, seen, given);
  log.note(fmt::format("status is {}: {} means failed, and {} means censored", log.title(column),
                       values_that_mean(known, false), values_that_mean(known, true)));
  std::vector<Meaning> rows(log.size());
  for (Index row = 0; row < log.size(); ++row)
    if (const auto found = known.find(normal(log.cell(row, column).text)); found != known.end())
      rows[row] = found->second;
  return rows;
}

}  // namespace evram::input
