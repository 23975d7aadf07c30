// The sections of a run's report that set estimates beside exact values: the table of measures, and the cross-check.
#include <array>
#include <cmath>

#include "sim/output/page/charts.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/footnotes.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"

namespace evram::output {
namespace {

using study::Agreement;
using study::Outcome;
using study::Result;

/// Curves and long lists of labels are left to the charts. An estimate that is fixed or 0 is left out, unless it is
/// of the headline.
bool belongs_in_table(const Outcome& outcome, const Result& result) {
  const std::string_view labels = model::label_kind(result.name);
  if (outcome.axis(result).size() > 1 || labels == "month" || labels == "duty") return false;
  if (result.estimates.empty()) return !result.exact.points.empty();
  if (result.name == headline(result.kind)) return true;
  const study::Estimate& estimate = result.estimates[0];
  return estimate.form != study::Estimate::Form::settled && estimate.high != 0;
}

Table empty_measure_table(const Outcome& outcome) {
  Table table{{"measure"}};
  if (outcome.simulated) table.head.insert(table.head.end(), {"estimate", "95 % interval"});
  if (outcome.solved) table.head.emplace_back("exact");
  if (outcome.simulated && outcome.solved) table.head.emplace_back("agree");
  return table;
}

std::vector<std::string> measure_row(const Outcome& outcome, const std::string& name, const Result& result,
                                     std::size_t point, Footnotes& footnotes) {
  constexpr std::array agreement_words{"", "too rare to tell", "yes", "NO"};  // by study::Agreement
  std::vector<std::string> row{name};
  if (result.axis != model::Axis::none) row[0] += " " + time_text(outcome.axis(result)[point]);
  if (outcome.simulated) {
    row.push_back(estimate_text(result.estimates[point], result.unit));
    row.push_back(interval_text(result.estimates[point], result.unit));
  }
  if (outcome.solved) row.push_back(footnotes.exact_cell(result, point, outcome.simulated));
  if (outcome.simulated && outcome.solved) {
    const Agreement agreement = result.agreements.empty() ? Agreement::unchecked : result.agreements[point];
    row.emplace_back(agreement_words[static_cast<int>(agreement)]);
  }
  return row;
}

Table disagreements_table(const Outcome& outcome) {
  constexpr std::size_t most_rows = 50;
  Table table = empty_measure_table(outcome);
  Footnotes footnotes;  // stays empty, since whatever disagrees has an exact value
  for (const Result& result : outcome.results)
    for (std::size_t i = 0; i < result.agreements.size(); ++i)
      if (result.agreements[i] == Agreement::disagrees && table.rows.size() < most_rows)
        table.rows.push_back(measure_row(outcome, outcome.path(result), result, i, footnotes));
  return table;
}

/// Returns how many standard errors each estimate lies above its exact value, for those that could be compared.
std::vector<double> z_scores(const Outcome& outcome) {
  std::vector<double> scores;
  for (const Result& result : outcome.results) {
    for (std::size_t i = 0; i < result.agreements.size(); ++i) {
      const study::Estimate& estimate = result.estimates[i];
      const bool was_compared = result.agreements[i] >= Agreement::agrees;
      if (was_compared && estimate.error > 1e-9 * std::abs(estimate.mean))
        scores.push_back((estimate.mean - result.exact.points[i]) / estimate.error);
    }
  }
  return scores;
}

}  // namespace

Section measures_section(const Outcome& outcome) {
  Table table = empty_measure_table(outcome);
  Footnotes footnotes;
  for (const Subject subject : featured_subjects(outcome)) {
    table.rows.push_back({name_of(outcome, subject)});
    for (const Result& result : outcome.of(subject.kind, subject.index))
      if (belongs_in_table(outcome, result))
        table.rows.push_back(measure_row(outcome, result.name, result, 0, footnotes));
  }
  return {.title = "The figures", .tables = {table}, .notes = footnotes.lines()};
}

Section cross_check_section(const Outcome& outcome) {
  if (!outcome.simulated || !outcome.solved) return {};
  Section section{"Cross-check"};
  section.paragraphs = {"The simulation and the exact mathematics share no logic, so each tests the other.",
                        verdict_line({&outcome, 1})};
  const Table disagreements = disagreements_table(outcome);
  if (!disagreements.rows.empty()) section.tables = {disagreements};
  const std::vector<double> scores = z_scores(outcome);
  if (scores.size() < 10) return section;
  section.figures = {histogram("How far the estimates lie from the exact values",
                               {"estimate less exact (standard errors)"}, "estimates", scores)};
  section.figures[0].caption = "Chance puts about 19 in 20 between −2 and 2. The points of one curve stray together.";
  return section;
}

}  // namespace evram::output
