#include "sim/output/report/subjects.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "sim/output/page/common.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::output {

std::vector<Subject> featured_subjects(const study::Outcome& outcome) {
  std::vector<Subject> subjects;
  for (const model::Kind kind : model::kinds) {
    std::vector<int> shown = subjects_to_show(outcome, kind, false);
    if (std::ssize(shown) < subject_count(*outcome.scenario, kind)) shown = {study::all_subjects, shown.front()};
    for (const int index : shown) subjects.push_back({kind, index});
  }
  return subjects;
}

std::string name_of(const study::Outcome& outcome, Subject subject) {
  const auto [kind, index] = subject;
  const int count = subject_count(*outcome.scenario, kind);
  if (index == study::all_subjects) return fmt::format("All {} {}", with_commas(count), plural(kind));
  const std::string& own_name = subject_name(*outcome.scenario, kind, index);
  if (count > most_subjects_shown) return fmt::format("The {} {} ({})", worst_word(kind), singular(kind), own_name);
  std::string name = fmt::format("{} “{}”", singular(kind), own_name);
  name[0] = static_cast<char>(std::toupper(name[0]));
  return name;
}

std::string title_for(const study::Outcome& outcome, const study::Result& result, const std::string& what) {
  return fmt::format("{}: {}", name_of(outcome, {result.kind, result.subject}), what);
}

std::string plain_name(std::string_view name) {
  if (name.ends_with("_at")) name.remove_suffix(3);
  std::string words(name);
  std::ranges::replace(words, '_', ' ');
  return words;
}

study::Observation observation_of(const study::Result& result, std::size_t point) {
  if (!result.estimates.empty()) return {.estimate = result.estimates[point]};
  if (!result.exact.points.empty()) return {.exact = result.exact.points[point]};
  return {};
}

Bar bar_of(const std::string& label, const study::Result& result) {
  const study::Observation observation = observation_of(result);
  const bool is_unusual = observation.estimate && observation.estimate->form != study::Estimate::Form::usual;
  const std::string text =
      is_unusual ? estimate_text(*observation.estimate, result.unit) : value_text(observation.value(), result.unit, 3);
  const Datum datum = datum_of(0, observation);
  return {label, text, datum.y, datum.low, datum.high};
}

}  // namespace evram::output
