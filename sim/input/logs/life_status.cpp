#include "sim/input/logs/life_status.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/input/text/numeral.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;
using Meaning = std::optional<bool>;  // true for censored, false for failed, and nothing if it is unclear

/// Rewrites a value so that 1, 1.0 and "1,0" are equal, and so are Failed and failed.
std::string normalised(std::string text) {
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

/// The meaning of a whole phrase, such as "failed", "still running" or "not failed". An unknown word makes it unclear.
Meaning meaning_of_phrase(const Words& words) {
  std::string phrase;
  for (const std::string& word : words)
    if (!is_listed(word, "still if not no")) phrase += word;
  if (!is_listed(phrase, failed_words) && !is_listed(phrase, censored_words)) return std::nullopt;
  const bool says_censored = is_listed(phrase, censored_words);
  return any_listed(words, "not no") ? !says_censored : says_censored;
}

bool is_status_code(const std::string& word) { return word.size() == 1 && to_whole(word); }

/// Whether the words explain their codes. "1=yes 0=no" does not, since it says only what would be assumed anyway.
bool is_legend(const Words& words) {
  if (std::ranges::none_of(words, is_status_code)) return false;
  const auto explains = [](const std::string& word) {
    return !is_status_code(word) && !is_listed(word, "yes no y n true false or");
  };
  const auto is_reversed = [](const std::string& code, const std::string& word) {
    return (code == "0" && word == "yes") || (code == "1" && word == "no");
  };
  if (std::ranges::any_of(words, explains)) return true;
  const bool codes_come_first = !is_status_code(words.back());
  return codes_come_first && std::ranges::adjacent_find(words, is_reversed) != words.end();
}

/// What a header such as "Status (1=failed, 0=censored)" or "(censored: 1)" says of each code. Empty if it explains
/// none.
std::map<std::string, Meaning> legend_in(const std::string& title) {
  const std::size_t opening = title.find_first_of("([:");
  const Words words = words_in(opening == std::string::npos ? title : title.substr(opening));
  if (!is_legend(words)) return {};
  const bool codes_come_first = !is_status_code(words.back());
  std::map<std::string, Meaning> legend;
  auto after_previous_code = words.begin();
  for (auto code = std::ranges::find_if(words, is_status_code); code != words.end();) {
    const auto next_code = std::find_if(code + 1, words.end(), is_status_code);
    legend[*code] = meaning_of_phrase(codes_come_first ? Words(code + 1, next_code) : Words(after_previous_code, code));
    after_previous_code = code + 1;
    code = next_code;
  }
  return legend;
}

/// The meaning of a value, as far as it is clear from the value and the header alone.
Meaning meaning_of(const std::string& value, const Column& header) {
  if (is_listed(value, "f c s")) return value != "f";  // failed, censored or suspended
  const std::map<std::string, Meaning> legend = legend_in(header.title);
  const auto stated = [&](const std::string& code) { return legend.contains(code) ? legend.at(code) : std::nullopt; };
  if (stated(value)) return stated(value);
  const bool is_yes = is_listed(value, "1 yes y true x");
  const bool is_no = is_listed(value, "0 no n false");
  if (!is_yes && !is_no) return meaning_of_phrase(words_in(value));
  if (const Meaning opposite = stated(is_yes ? "0" : "1")) return !*opposite;

  // The value answers the header's question. Under "cens" and the like, data sets use both codings.
  const Words words = words_in(header.name);
  if (!legend.empty() || any_listed(words, "cens censor censoring")) return std::nullopt;
  const bool yes_means_censored = any_listed(words, censored_words) != any_listed(words, "not non");
  return is_yes == yes_means_censored;
}

/// A title row such as "Status: 0 = failed" stands in for a header that has no legend.
Column with_legend(Column header, const std::vector<std::string>& titles) {
  for (const std::string& line : titles)
    if (legend_in(header.title).empty() && lower_case(line).starts_with(lower_case(header.title))) header.title = line;
  return header;
}

/// Whether each of the values that were `seen` in the column means censored.
std::map<std::string, bool> meanings(LogFile& log, Index column, const std::set<std::string>& seen,
                                     const StatusValues& given) {
  const Column header = with_legend(log.columns()[column], log.title_rows());
  std::map<std::string, bool> known;
  const auto define = [&](const std::string& value, bool censored) {
    if (!seen.contains(normalised(value)))
      header.place.fail(
          fmt::format("no row has {} here; {}", quote(value), suggest(value, {seen.begin(), seen.end()})));
    known[normalised(value)] = censored;
  };
  for (const std::string& value : given.failed) define(value, false);
  for (const std::string& value : given.censored) define(value, true);
  const bool has_one_list = given.failed.empty() != given.censored.empty();
  for (const std::string& value : seen) {
    if (value.empty() || known.contains(value)) continue;
    const Meaning meaning = has_one_list ? given.censored.empty() : meaning_of(value, header);
    if (!meaning)
      header.place.fail(fmt::format("{} in {} may mean failed or censored; say which values do with {} or {}",
                                    quote(value), log.title(column), log.option("failed"), log.option("censored")));
    known[value] = *meaning;
  }
  // If the column has only one value, its empty cells mean the opposite.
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
      seen.insert(normalised(text));
  const std::map<std::string, bool> known = meanings(log, column, seen, given);
  log.note(fmt::format("status is {}: {} means failed, and {} means censored", log.title(column),
                       values_that_mean(known, false), values_that_mean(known, true)));
  std::vector<Meaning> rows(log.size());
  for (Index row = 0; row < log.size(); ++row)
    if (const auto found = known.find(normalised(log.cell(row, column).text)); found != known.end())
      rows[row] = found->second;
  return rows;
}

}  // namespace evram::input
