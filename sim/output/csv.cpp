#include "sim/output/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace evram::output {
namespace {

std::string number_cell(double value) { return std::isnan(value) ? "" : fmt::format("{}", value); }

std::string header_row(const model::Experiment& experiment) {
  std::string row;
  for (const model::Variation& variation : experiment.variations) {
    std::string title = variation.key;
    if (!variation.unit.empty()) title += " (" + variation.unit + ")";
    row += csv_text(title) + ",";
  }
  return row + "measure,time (h),unit,mean,stderr,low,high,exact\n";
}

/// Returns the value of each varied key at one point of a sweep, each followed by a comma.
std::string varied_cells(const model::Experiment& experiment, std::size_t point) {
  std::string cells;
  const std::vector<std::size_t> choices = experiment.choices(point);
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const model::Variation& variation = experiment.variations[i];
    const std::size_t choice = choices[i];
    cells += variation.numbers.empty() ? csv_text(variation.values[choice]) : number_cell(variation.numbers[choice]);
    cells += ',';
  }
  return cells;
}

/// Returns the cells from `mean` to `exact`, for one point of a result's curve.
std::string value_cells(const study::Result& result, std::size_t point) {
  const std::string exact = result.exact.points.empty() ? "" : number_cell(result.exact.points[point]);
  if (result.estimates.empty()) return ",,,," + exact;
  const study::Estimate& estimate = result.estimates[point];
  return fmt::format("{},{},{},{},{}", number_cell(estimate.mean), number_cell(estimate.error),
                     number_cell(estimate.low), number_cell(estimate.high), exact);
}

/// Returns one row for a single number, or one for each point of a curve. Each row begins with `first_cells`.
std::string rows_of(const study::Outcome& outcome, const study::Result& result, const std::string& first_cells) {
  const std::string path = csv_text(outcome.path(result));
  const std::span<const double> times = outcome.axis(result);
  std::string rows;
  for (std::size_t i = 0; i < std::max<std::size_t>(1, times.size()); ++i) {
    const std::string time = times.empty() ? "" : number_cell(times[i]);
    rows += fmt::format("{}{},{},{},{}\n", first_cells, path, time, result.unit, value_cells(result, i));
  }
  return rows;
}

}  // namespace

std::string csv_text(std::string_view text) {
  const bool looks_like_formula = text.find_first_of("=+-@\t\r") == 0;
  std::string cell = looks_like_formula ? "'" : "";
  for (const char c : text) {
    if (c == '"') cell += '"';
    cell += c;
  }
  const bool needs_quotes = cell.find_first_of(",;\t\"\n\r") != std::string::npos;
  return needs_quotes ? '"' + cell + '"' : cell;
}

std::string to_csv(const model::Experiment& experiment, std::span<const study::Outcome> outcomes) {
  std::string text = header_row(experiment);
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    const std::string varied = varied_cells(experiment, point);
    const study::Outcome& outcome = outcomes[point];
    for (const study::Result& result : outcome.results) text += rows_of(outcome, result, varied);
    for (const study::Result& total : outcome.totals) text += rows_of(outcome, total, varied);
  }
  return marked_for_excel(text);
}

std::string marked_for_excel(const std::string& text) {
  const bool is_ascii = std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; });
  return is_ascii ? text : "\uFEFF" + text;
}

}  // namespace evram::output
