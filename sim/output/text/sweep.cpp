#include "sim/output/text/sweep.hpp"

#include <algorithm>

#include "sim/output/text/footnotes.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"
#include "sim/output/text/terminal.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using model::Metric;
using study::Outcome;
using study::Result;

/// A sweep may add or remove measures, so this takes the main metrics of whichever end has more.
std::vector<Metric> main_sweep_metrics(std::span<const Outcome> outcomes) {
  const std::vector<Metric> of_first = main_metrics(outcomes.front());
  const std::vector<Metric> of_last = main_metrics(outcomes.back());
  return of_last.size() > of_first.size() ? of_last : of_first;
}

/// Replaces each curve that has no time with a metric for each of its points.
std::vector<Metric> expand_curves(std::span<const Outcome> outcomes, const std::vector<Metric>& metrics) {
  std::vector<Metric> expanded;
  for (const Metric& metric : metrics) {
    const std::set<double> times = metric.at ? std::set<double>() : times_of(outcomes, metric.path);
    if (times.empty()) expanded.push_back(metric);
    for (const double time : times) expanded.push_back({metric.path, metric.unit, time});
  }
  return expanded;
}

/// Each metric has two columns, for its estimate and its exact value. The table drops one that stays empty.
std::vector<std::string> sweep_heading(const model::Experiment& experiment, const std::vector<Metric>& metrics,
                                       bool simulated) {
  std::vector<std::string> row;
  row.reserve(experiment.variations.size() + 2 * metrics.size());
  for (const model::Variation& variation : experiment.variations) row.push_back(variation.key);
  for (const Metric& metric : metrics) {
    row.push_back(short_name(metric));
    row.push_back(simulated ? "exact" : short_name(metric));
  }
  return row;
}

struct MetricCells {
  std::string estimate;
  std::string exact;
};

MetricCells metric_cells(const Outcome& outcome, const Metric& metric, Footnotes& footnotes) {
  const Result* result = outcome.find(metric.path);
  if (!result) return {};
  const std::optional<std::size_t> point = outcome.point_at(*result, metric.at);
  if (!point) return {};
  MetricCells cells;
  if (!result->estimates.empty()) cells.estimate = with_interval(result->estimates[*point], result->unit);
  if (!outcome.solved) return cells;
  cells.exact = footnotes.exact_cell(*result, *point, outcome.simulated);
  if (!result->agreements.empty() && result->agreements[*point] == study::Agreement::disagrees)
    cells.exact += " DISAGREES";
  return cells;
}

/// Leaves out the horizon, the replications and the seed if the sweep varies any key under `run`.
std::string sweep_title(const model::Experiment& experiment, const Outcome& first) {
  const auto varies_run = [](const model::Variation& variation) { return variation.key.starts_with("run"); };
  return std::ranges::any_of(experiment.variations, varies_run) ? first.scenario->name + "\n" : heading(first);
}

}  // namespace

std::string sweep_text(const model::Experiment& experiment, std::span<const Outcome> outcomes,
                       std::vector<Metric> metrics) {
  if (metrics.empty()) metrics = main_sweep_metrics(outcomes);
  metrics = expand_curves(outcomes, metrics);

  TextTable table;
  Footnotes footnotes;
  table.add(sweep_heading(experiment, metrics, outcomes.front().simulated));
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    std::vector<std::string> row = model::values_at(experiment.variations, point);
    for (const Metric& metric : metrics) {
      const MetricCells cells = metric_cells(outcomes[point], metric, footnotes);
      row.push_back(cells.estimate);
      row.push_back(cells.exact);
    }
    table.add(row);
  }

  std::string text = sweep_title(experiment, outcomes.front()) + "\n" + table.text();
  const std::string notes = verdict_line(outcomes) + wrap_all(footnotes.lines());
  if (!notes.empty()) text += "\n" + notes;
  return text;
}

}  // namespace evram::output
