#include "sim/output/text/sweep.hpp"

#include <algorithm>

#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"
#include "sim/output/text/terminal.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using model::Kind;
using study::Outcome;
using study::Result;

/// One number of one measure, at every point.
struct Column {
  std::string path;
  model::Axis axis;
  double time;
};

const std::vector<double>& axis_of(const Outcome& outcome, model::Axis axis) {
  return axis == model::Axis::times ? outcome.scenario->run.times : outcome.scenario->run.durations;
}

std::vector<Column> columns_of(const Outcome& first, const std::vector<std::string>& paths) {
  std::vector<Column> columns;
  for (const std::string& path : paths) {
    const Result* result = first.find(path);
    const model::Axis axis = result ? result->axis : model::Axis::none;
    for (const double time : axis == model::Axis::none ? std::vector{0.0} : axis_of(first, axis))
      columns.push_back({path, axis, time});
  }
  return columns;
}

/// The estimate, and the exact value.
std::vector<std::string> cells(const Outcome& outcome, const Column& column, Footnotes& footnotes) {
  const Result* result = outcome.find(column.path);
  const std::vector<double>& axis = axis_of(outcome, column.axis);
  const std::size_t i = column.axis == model::Axis::none ? 0 : std::ranges::find(axis, column.time) - axis.begin();
  std::vector<std::string> texts(2);
  if (!result || i == axis.size()) return texts;
  if (!result->estimates.empty()) {
    const std::string interval = interval_text(result->estimates[i], result->unit);
    texts[0] = estimate_text(result->estimates[i], result->unit) + (interval.empty() ? "" : " (" + interval + ")");
  }
  if (!outcome.solved) return texts;
  texts[1] = result->exact.points.empty() ? footnotes.mark(result->exact.note)
                                          : exact_text(result->exact.points[i], result->unit, outcome.simulated);
  if (!result->agreements.empty() && result->agreements[i] == study::Agreement::disagrees) texts[1] += " DISAGREES";
  return texts;
}

std::string title_of(const Column& column) {
  const std::string short_path =
      std::ranges::count(column.path, '/') > 1 ? column.path.substr(column.path.find('/') + 1) : column.path;
  return column.axis == model::Axis::none ? short_path : short_path + " " + time_text(column.time);
}

}  // namespace

std::vector<std::string> main_measures(const Outcome& outcome) {
  const Kind kind =
      *std::ranges::find_if(model::kinds, [&](Kind each) { return subject_count(*outcome.scenario, each) > 0; });
  const int count = subject_count(*outcome.scenario, kind);
  if (count > 3) return {outcome.path(*outcome.find(kind, study::all_subjects, headline(kind)))};
  std::vector<std::string> paths;
  for (int subject = 0; subject < count; ++subject) {
    for (const std::string& name : {headline(kind), "steady_" + headline(kind), std::string("profit")})
      if (const Result* result = outcome.find(kind, subject, name)) paths.push_back(outcome.path(*result));
  }
  return paths;
}

std::string sweep_text(const model::Experiment& experiment, std::span<const Outcome> outcomes,
                       std::vector<std::string> measures) {
  const Outcome& first = outcomes.front();
  if (measures.empty()) measures = main_measures(first);
  const std::vector<Column> columns = columns_of(first, measures);
  TextTable table;
  Footnotes footnotes;
  std::vector<std::string> row;
  for (const model::Variation& variation : experiment.variations) row.push_back(variation.key);
  for (const Column& column : columns)
    row.insert(row.end(), {title_of(column), first.simulated ? "exact" : title_of(column)});
  table.add(row);
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    row.clear();
    for (const std::size_t choice : experiment.choices(point))
      row.push_back(experiment.variations[row.size()].values[choice]);
    for (const Column& column : columns)
      std::ranges::move(cells(outcomes[point], column, footnotes), std::back_inserter(row));
    table.add(row);
  }
  const auto varies_run = [](const model::Variation& variation) { return variation.key.starts_with("run"); };
  const std::string title =
      std::ranges::any_of(experiment.variations, varies_run) ? first.scenario->name + "\n" : heading(first);
  const std::string notes = verdict_line(outcomes) + footnotes.text();
  return title + "\n" + table.text() + (notes.empty() ? "" : "\n" + notes);
}

}  // namespace evram::output
