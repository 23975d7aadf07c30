#include "sim/output/text/sweep.hpp"

#include <algorithm>

#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"
#include "sim/output/text/terminal.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using model::Metric;
using study::Outcome;
using study::Result;

std::vector<Metric> columns_of(std::span<const Outcome> outcomes, const std::vector<Metric>& metrics) {
  std::vector<Metric> columns;
  for (const Metric& metric : metrics) {
    const std::set<double> times = metric.at ? std::set<double>() : times_of(outcomes, metric.path);
    if (times.empty()) columns.push_back(metric);
    for (const double time : times) columns.push_back({metric.path, metric.unit, time});
  }
  return columns;
}

/// The estimate, and the exact value.
std::vector<std::string> cells(const Outcome& outcome, const Metric& column, Footnotes& footnotes) {
  const Result* result = outcome.find(column.path);
  const auto point = result ? outcome.point_at(*result, column.at) : std::nullopt;
  std::vector<std::string> texts(2);
  if (!point) return texts;
  const std::size_t i = *point;
  if (!result->estimates.empty()) texts[0] = with_interval(result->estimates[i], result->unit);
  if (!outcome.solved) return texts;
  texts[1] = result->exact.points.empty() ? footnotes.mark(result->exact.note)
                                          : exact_text(result->exact.points[i], result->unit, outcome.simulated);
  if (!result->agreements.empty() && result->agreements[i] == study::Agreement::disagrees) texts[1] += " DISAGREES";
  return texts;
}

}  // namespace

std::string sweep_text(const model::Experiment& experiment, std::span<const Outcome> outcomes,
                       std::vector<Metric> metrics) {
  const Outcome& first = outcomes.front();
  if (metrics.empty())
    metrics = std::ranges::max(main_metrics(first), main_metrics(outcomes.back()), {}, &std::vector<Metric>::size);
  const std::vector<Metric> columns = columns_of(outcomes, metrics);
  TextTable table;
  Footnotes footnotes;
  std::vector<std::string> row;
  for (const model::Variation& variation : experiment.variations) row.push_back(variation.key);
  for (const Metric& column : columns)
    row.insert(row.end(), {short_name(column), first.simulated ? "exact" : short_name(column)});
  table.add(row);
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    row = model::values_at(experiment.variations, point);
    for (const Metric& column : columns)
      std::ranges::move(cells(outcomes[point], column, footnotes), std::back_inserter(row));
    table.add(row);
  }
  const auto varies_run = [](const model::Variation& variation) { return variation.key.starts_with("run"); };
  const std::string title =
      std::ranges::any_of(experiment.variations, varies_run) ? first.scenario->name + "\n" : heading(first);
  const std::string notes = verdict_line(outcomes) + wrap_all(footnotes.lines());
  return title + "\n" + table.text() + (notes.empty() ? "" : "\n" + notes);
}

}  // namespace evram::output
