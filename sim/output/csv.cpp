#include "sim/output/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace evram::output {
namespace {

std::string number(double value) { return std::isnan(value) ? "" : fmt::format("{}", value); }

std::string header(const model::Experiment& experiment) {
  std::string line;
  for (const model::Variation& variation : experiment.variations)
    line +=
        csv_text(variation.unit.empty() ? variation.key : fmt::format("{} ({})", variation.key, variation.unit)) + ",";
  return line + "measure,time (h),unit,mean,stderr,low,high,exact\n";
}

std::string values_at(const model::Experiment& experiment, std::size_t point) {
  std::string cells;
  const auto choices = experiment.choices(point);
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const model::Variation& variation = experiment.variations[i];
    cells +=
        (variation.numbers.empty() ? csv_text(variation.values[choices[i]]) : number(variation.numbers[choices[i]])) +
        ",";
  }
  return cells;
}

std::string numbers_at(const study::Result& result, std::size_t i) {
  const std::string exact = result.exact.points.empty() ? "" : number(result.exact.points[i]);
  if (result.estimates.empty()) return ",,,," + exact;
  const study::Estimate& estimate = result.estimates[i];
  return fmt::format("{},{},{},{},{}", number(estimate.mean), number(estimate.error), number(estimate.low),
                     number(estimate.high), exact);
}

/// One for each point of its curve, each beginning with `values`.
std::string rows_of(const study::Outcome& outcome, const study::Result& result, const std::string& values) {
  std::string rows;
  const std::string path = csv_text(outcome.path(result));
  const auto axis = outcome.axis(result);
  for (std::size_t i = 0; i < std::max<std::size_t>(1, axis.size()); ++i)
    rows += fmt::format("{}{},{},{},{}\n", values, path, axis.empty() ? "" : number(axis[i]), result.unit,
                        numbers_at(result, i));
  return rows;
}

}  // namespace

std::string csv_text(std::string_view text) {
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of(",;\t\"\n\r") == std::string::npos ? cell : '"' + cell + '"';
}

std::string to_csv(const model::Experiment& experiment, std::span<const study::Outcome> outcomes) {
  std::string text = header(experiment);
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    const std::string values = values_at(experiment, point);
    const study::Outcome& outcome = outcomes[point];
    for (const study::Result& result : outcome.results) text += rows_of(outcome, result, values);
    for (const study::Result& total : outcome.totals) text += rows_of(outcome, total, values);
  }
  return marked_for_excel(text);
}

std::string marked_for_excel(const std::string& text) {
  const bool ascii = std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; });
  return ascii ? text : "\uFEFF" + text;
}

}  // namespace evram::output
