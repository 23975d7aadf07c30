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

/// Of words such as "failed", "still running" or "not failed".
Meaning meaning_of_words(const std::string& text) {
  const std::vector<std::string> words = words_in(text);
  const auto has = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](const std::string& word) { return is_listed(word, list); });
  };
  const bool failed = has("fail failed failure failures dead death died event broken exact observed uncensored");
  const bool censored =
      has("censored rightcensored suspended suspension running alive ok working survived inservice service");
  return failed == censored ? std::nullopt : Meaning(censored != has("not no non un"));
}

/// From a legend in the header, such as "(1=failed, 0=censored)".
Meaning meaning_in_legend(const std::string& value, const std::string& title) {
  for (std::size_t start = title.find_first_of("(["), end = 0; start < title.size(); start = end) {
    end = title.find_first_of(",;/)]", start + 1);
    const std::string entry = title.substr(start + 1, end - start - 1);
    const std::size_t sign = entry.find_first_of("=:");
    if (sign == std::string::npos) continue;
    if (normal(entry.substr(0, sign)) == value) return meaning_of_words(entry.substr(sign + 1));
    if (normal(entry.substr(sign + 1)) == value) return meaning_of_words(entry.substr(0, sign));
  }
  return std::nullopt;
}

/// Where it is clear from the value and the header alone.
Meaning meaning_of(const std::string& value, const Column& header) {
  if (const Meaning stated = meaning_in_legend(value, header.title)) return stated;
  if (is_listed(value, "f c s")) return value != "f";
  const bool yes = is_listed(value, "1 yes y true x"), no = is_listed(value, "0 no n false");
  if (!yes && !no) return meaning_of_words(value);
  if (const Meaning opposite = meaning_in_legend(yes ? "0" : "1", header.title)) return !*opposite;
  const std::vector<std::string> words = words_in(header.name);
  // Columns of these names are coded both ways.
  if (std::ranges::any_of(words, [](const std::string& word) { return is_listed(word, "cens censor censoring"); }))
    return std::nullopt;
  return yes == meaning_of_words(header.name).value_or(false);
}

std::map<std::string, bool> meanings(LogFile& log, Index column, const std::set<std::string>& seen,
                                     const StatusValues& given) {
  const Column& header = log.columns()[column];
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
