// The answer, in a few sentences.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/output/page/common.hpp"
#include "sim/output/report/parts.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"

namespace evram::output {
namespace {

using model::Kind;

/// What a subject does, with {} for the measure's value. The most telling come first.
struct Clause {
  Kind kind;
  std::string_view measure, words;
};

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

/// Two clauses to a sentence.
std::vector<std::string> sentences_of(const study::Outcome& outcome, Subject subject) {
  std::vector<std::string> parts, sentences;
  for (const auto& [kind, measure, words] : clauses) {
    const study::Result* result = kind == subject.kind ? outcome.find(kind, subject.index, measure) : nullptr;
    if (std::isfinite(best_value(result)) && (best_value(result) != 0 || parts.empty()))
      parts.push_back(fmt::format(fmt::runtime(words), value_in_words(*result)));
  }
  const std::string name =
      subject.index == study::all_subjects
          ? "The network of " + count_of(subject_count(*outcome.scenario, subject.kind), singular(subject.kind))
          : name_of(outcome, subject);
  for (std::size_t i = 0; i < std::min<std::size_t>(parts.size(), 4); i += 2)
    sentences.push_back(
        fmt::format("{} {}{}.", i == 0 ? name : "It", parts[i], i + 1 < parts.size() ? " and " + parts[i + 1] : ""));
  return sentences;
}

/// For more subjects than a sentence each would suit.
std::string range_sentence(const study::Outcome& outcome, Kind kind) {
  const int count = subject_count(*outcome.scenario, kind);
  std::vector<std::pair<double, int>> values;
  for (int subject = 0; subject < count; ++subject)
    if (const double value = best_value(outcome.find(kind, subject, headline(kind))); !std::isnan(value))
      values.emplace_back(value, subject);
  if (values.empty()) return "";
  const auto at = [&](int subject) {
    return fmt::format("{} for “{}”", value_in_words(*outcome.find(kind, subject, headline(kind))),
                       subject_name(*outcome.scenario, kind, subject));
  };
  return fmt::format("Among {}, {} ranges from {} to {}.", count_of(std::ssize(values), singular(kind)), headline(kind),
                     at(std::ranges::min(values).second), at(std::ranges::max(values).second));
}

}  // namespace

std::vector<std::string> lead(const study::Outcome& outcome) {
  const model::Scenario& scenario = *outcome.scenario;
  std::vector<std::string> sentences;
  for (const Subject subject : featured(outcome)) {
    if (subject.kind == Kind::workshop ||
        (subject.kind == Kind::grid && !(scenario.fleets.empty() && scenario.stations.empty())))
      break;
    const int count = subject_count(scenario, subject.kind);
    if (count <= 3 || count > most_subjects_shown) {
      std::ranges::move(sentences_of(outcome, subject), std::back_inserter(sentences));
    } else if (subject.index == 0) {
      sentences.push_back(range_sentence(outcome, subject.kind));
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
