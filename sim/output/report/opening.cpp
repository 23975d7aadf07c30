// The few sentences that open the report of a run or a solution.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"

namespace evram::output {
namespace {

using model::Kind;

/// What to say of a subject that has a measure.
struct Clause {
  Kind kind;
  std::string_view measure;
  std::string_view words;  // with {} for the measure's value
};

/// The most important come first, since only the first few that apply are used.
constexpr auto clauses = std::to_array<Clause>({
    {Kind::fleet, "missed_duties", "misses {} of its duties"},
    {Kind::fleet, "availability", "has an availability of {}"},
    {Kind::fleet, "enough", "has enough vehicles in service {} of the time"},
    {Kind::fleet, "revenue", "earns {}"},
    {Kind::fleet, "cost", "costs {}"},
    {Kind::station, "uptime", "has an uptime of {}"},
    {Kind::station, "turned_away", "turns away {} of those who come"},
    {Kind::station, "renewable_share", "gets {} of its energy from sun and wind"},
    {Kind::station, "net_present_cost", "has a net present cost of {}"},
    {Kind::station, "co2", "emits {} of CO2"},
    {Kind::station, "gave_up", "sees {} of its visitors give up waiting"},
    {Kind::station, "port_misses_us", "has {} of its ports miss the US uptime rule in a year"},
    {Kind::grid, "availability", "has an availability of {}"},
    {Kind::grid, "outages", "has outages at {}"},
});

std::string value_in_words(const study::Result& result) { return spoken_text(observation_of(result), result.unit); }

/// Fills in the clauses that apply to a subject. A value of 0 is mentioned only if it comes first.
std::vector<std::string> clauses_about(const study::Outcome& outcome, Subject subject) {
  std::vector<std::string> texts;
  for (const auto& [kind, measure, words] : clauses) {
    if (kind != subject.kind) continue;
    const study::Result* result = outcome.find(kind, subject.index, measure);
    const double value = best_value(result);
    if (std::isfinite(value) && (value != 0 || texts.empty()))
      texts.push_back(fmt::format(fmt::runtime(words), value_in_words(*result)));
  }
  return texts;
}

/// Returns up to two sentences, of up to two clauses each.
std::vector<std::string> sentences_about(const study::Outcome& outcome, Subject subject) {
  const std::string name =
      subject.index == study::all_subjects
          ? "The network of " + count_of(subject_count(*outcome.scenario, subject.kind), singular(subject.kind))
          : name_of(outcome, subject);
  const std::vector<std::string> texts = clauses_about(outcome, subject);
  std::vector<std::string> sentences;
  for (std::size_t i = 0; i < std::min<std::size_t>(texts.size(), 4); i += 2) {
    std::string sentence = fmt::format("{} {}", i == 0 ? name : "It", texts[i]);
    if (i + 1 < texts.size()) sentence += " and " + texts[i + 1];
    sentences.push_back(sentence + ".");
  }
  return sentences;
}

/// Gives the range of the headline over a kind's subjects. It is empty if none has a value.
std::string headline_range(const study::Outcome& outcome, Kind kind) {
  const std::string measure = headline(kind);
  std::vector<std::pair<double, int>> values;  // each with its subject
  for (int subject = 0; subject < subject_count(*outcome.scenario, kind); ++subject) {
    const double value = best_value(outcome.find(kind, subject, measure));
    if (!std::isnan(value)) values.emplace_back(value, subject);
  }
  if (values.empty()) return "";
  const auto text_for = [&](int subject) {
    return fmt::format("{} for “{}”", value_in_words(*outcome.find(kind, subject, measure)),
                       subject_name(*outcome.scenario, kind, subject));
  };
  return fmt::format("Among {}, {} ranges from {} to {}.", count_of(std::ssize(values), singular(kind)), measure,
                     text_for(std::ranges::min(values).second), text_for(std::ranges::max(values).second));
}

/// Workshops are never mentioned, and grids only if the scenario has no fleet and no station.
bool is_mentioned(const model::Scenario& scenario, Kind kind) {
  if (kind == Kind::grid) return scenario.fleets.empty() && scenario.stations.empty();
  return kind != Kind::workshop;
}

}  // namespace

std::vector<std::string> opening_sentences(const study::Outcome& outcome) {
  const model::Scenario& scenario = *outcome.scenario;
  std::vector<std::string> sentences;
  for (const Subject subject : featured_subjects(outcome)) {
    if (!is_mentioned(scenario, subject.kind)) continue;
    // If more than three subjects of a kind are featured, one sentence serves for them all.
    const int count = subject_count(scenario, subject.kind);
    if (count <= 3 || count > most_subjects_shown) {
      std::ranges::move(sentences_about(outcome, subject), std::back_inserter(sentences));
    } else if (subject.index == 0) {
      sentences.push_back(headline_range(outcome, subject.kind));
    }
    if (subject.kind == Kind::fleet && (scenario.fleets.size() == 1 || subject.index == study::all_subjects))
      sentences.push_back(lost_time_line(outcome, subject.index));
  }
  std::erase(sentences, "");
  if (outcome.verdict.disagreeing > 0) sentences.push_back(verdict_line({&outcome, 1}));
  if (sentences.empty())
    sentences.emplace_back("The main measures have no exact value here; `evram run` estimates them.");
  return sentences;
}

}  // namespace evram::output
