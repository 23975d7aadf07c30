#include "sim/output/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/output/page/charts.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/report/parts.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"
#include "sim/output/text/terminal.hpp"

namespace evram::output {
namespace {

using study::Agreement;
using study::Outcome;
using study::Result;

bool is_listed(const Outcome& outcome, const Result& result) {
  const std::string_view labels = model::label_kind(result.name);
  if (outcome.axis(result).size() > 1 || labels == "month" || labels == "duty") return false;
  if (result.estimates.empty()) return !result.exact.points.empty();
  const study::Estimate& estimate = result.estimates[0];
  return result.name == headline(result.kind) ||
         (estimate.form != study::Estimate::Form::settled && estimate.high != 0);
}

std::vector<std::string> row_of(const Outcome& outcome, const std::string& name, const Result& result, std::size_t i,
                                Footnotes& footnotes) {
  constexpr std::array agreement{"", "too rare to tell", "yes", "NO"};
  std::vector<std::string> row{result.axis == model::Axis::none ? name
                                                                : name + " " + time_text(outcome.axis(result)[i])};
  if (outcome.simulated)
    row.insert(row.end(),
               {estimate_text(result.estimates[i], result.unit), interval_text(result.estimates[i], result.unit)});
  if (outcome.solved)
    row.push_back(result.exact.points.empty() ? footnotes.mark(result.exact.note)
                                              : exact_text(result.exact.points[i], result.unit, outcome.simulated));
  if (outcome.simulated && outcome.solved)
    row.emplace_back(result.agreements.empty() ? "" : agreement[static_cast<int>(result.agreements[i])]);
  return row;
}

Table blank_table(const Outcome& outcome) {
  Table table{{"measure"}};
  if (outcome.simulated) table.head.insert(table.head.end(), {"estimate", "95 % interval"});
  if (outcome.solved) table.head.emplace_back("exact");
  if (outcome.simulated && outcome.solved) table.head.emplace_back("agree");
  return table;
}

Section figures_section(const Outcome& outcome) {
  Table table = blank_table(outcome);
  Footnotes footnotes;
  for (const Subject subject : featured(outcome)) {
    table.rows.push_back({name_of(outcome, subject)});
    for (const Result& result : outcome.of(subject.kind, subject.index))
      if (is_listed(outcome, result)) table.rows.push_back(row_of(outcome, result.name, result, 0, footnotes));
  }
  return {.title = "The figures", .tables = {table}, .notes = footnotes.lines()};
}

Section cross_check_section(const Outcome& outcome) {
  if (!outcome.simulated || !outcome.solved) return {};
  Section section{"Cross-check",
                  {"The simulation and the exact mathematics share no logic, so each tests the other.",
                   verdict_line({&outcome, 1})}};
  Table faults = blank_table(outcome);
  Footnotes unused;
  std::vector<double> gaps;
  for (const Result& result : outcome.results) {
    for (std::size_t i = 0; i < result.agreements.size(); ++i) {
      const study::Estimate& estimate = result.estimates[i];
      if (result.agreements[i] == Agreement::disagrees && faults.rows.size() < 50)
        faults.rows.push_back(row_of(outcome, outcome.path(result), result, i, unused));
      if (result.agreements[i] >= Agreement::agrees && estimate.error > 1e-9 * std::abs(estimate.mean))
        gaps.push_back((estimate.mean - result.exact.points[i]) / estimate.error);
    }
  }
  if (!faults.rows.empty()) section.tables = {faults};
  if (gaps.size() < 10) return section;
  section.figures = {histogram("How far the estimates lie from the exact values",
                               {"estimate less exact (standard errors)"}, "estimates", gaps)};
  section.figures[0].caption = "Chance puts about 19 in 20 between −2 and 2. The points of one curve stray together.";
  return section;
}

Page run_report(const Outcome& outcome, const BatchValues& batches) {
  return {title_of(*outcome.scenario),
          coverage(outcome) + (outcome.simulated ? "; 95 % intervals in brackets" : ""),
          lead(outcome),
          {time_section(outcome), curve_section(outcome), spread_section(outcome, batches), wait_section(outcome),
           energy_section(outcome), detail_section(outcome), crowd_section(outcome), diagram_section(outcome),
           figures_section(outcome), cross_check_section(outcome)}};
}

/// For the resolved scenario, which holds every setting, the seed and the replications.
std::string command_for(const model::Experiment& experiment, const Outcome& outcome) {
  std::string command = experiment.is_sweep() ? "evram sweep" : outcome.simulated ? "evram run" : "evram solve";
  command += " scenario.yaml";
  for (const model::Variation& variation : experiment.variations)
    command += " --vary " + shell_word(fmt::format("{}={}", variation.key, fmt::join(variation.values, ",")));
  if (experiment.is_sweep() && !outcome.simulated) command += " --solve";
  return command + (outcome.solved ? "" : " --no-exact");
}

}  // namespace

std::vector<Subject> featured(const Outcome& outcome) {
  std::vector<Subject> subjects;
  for (const model::Kind kind : model::kinds) {
    std::vector<int> shown = subjects_to_show(outcome, kind, false);
    if (std::ssize(shown) < subject_count(*outcome.scenario, kind)) shown = {study::all_subjects, shown.front()};
    for (const int index : shown) subjects.push_back({kind, index});
  }
  return subjects;
}

std::string name_of(const Outcome& outcome, Subject subject) {
  const auto [kind, index] = subject;
  const int count = subject_count(*outcome.scenario, kind);
  if (index == study::all_subjects) return fmt::format("All {} {}", with_commas(count), plural(kind));
  const std::string& own = subject_name(*outcome.scenario, kind, index);
  if (count > most_subjects_shown)
    return fmt::format("The {} {} ({})", kind == model::Kind::workshop ? "busiest" : "worst", singular(kind), own);
  std::string name = fmt::format("{} “{}”", singular(kind), own);
  name[0] = static_cast<char>(std::toupper(name[0]));
  return name;
}

study::Observation observation_of(const Result& result, std::size_t point) {
  if (!result.estimates.empty()) return {.estimate = result.estimates[point]};
  return result.exact.points.empty() ? study::Observation() : study::Observation{result.exact.points[point]};
}

std::string plain_name(std::string_view name) {
  std::string words(name.ends_with("_at") ? name.substr(0, name.size() - 3) : name);
  std::ranges::replace(words, '_', ' ');
  return words;
}

Page report(const model::Experiment& experiment, std::span<const Outcome> outcomes, const BatchValues& batches,
            const std::vector<model::Metric>& metrics) {
  Page page =
      experiment.is_sweep() ? sweep_report(experiment, outcomes, metrics) : run_report(outcomes.front(), batches);
  page.sections.push_back(inputs_section(command_for(experiment, outcomes.front()), {experiment.points.front().text}));
  page.sections.back().paragraphs = {
      "This command gives the same numbers again, if what follows it is saved as scenario.yaml."};
  if (experiment.is_sweep())
    page.sections.back().notes.emplace_back(
        "This is the first point, with its files put in place. To vary which file is read, or how, use the scenario as "
        "it was written.");
  return page;
}

}  // namespace evram::output
