// A sweep's report: each measure against one key, with a line for each combination of the others.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "sim/output/page/common.hpp"
#include "sim/output/report/parts.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"

namespace evram::output {
namespace {

using model::Experiment;
using study::Outcome;
using study::Result;
using Outcomes = std::span<const Outcome>;
using Style = Series::Style;

constexpr std::size_t most_lines = 6, most_rows = 300;

study::Observation observation_at(const Outcome& outcome, const model::Metric& metric) {
  const Result* result = outcome.find(metric.path);
  const auto point = result ? outcome.point_at(*result, metric.at) : std::nullopt;
  return point ? observation_of(*result, *point) : study::Observation();
}

/// The main ones, and the telling ones that the sweep moves.
std::vector<model::Metric> default_metrics(Outcomes outcomes) {
  const Outcome& last = outcomes.back();
  std::vector<model::Metric> metrics = main_metrics(last);
  for (const Subject subject : featured(last)) {
    for (const char* name :
         {"missed_duties", "enough", "turned_away", "mean_wait", "net_present_cost", "cost", "co2"}) {
      const Result* result = last.find(subject.kind, subject.index, name);
      if (!result || metrics.size() >= 6) continue;
      const model::Metric metric{last.path(*result), result->unit};
      const double change = best_value(result) - observation_at(outcomes.front(), metric).value();
      const bool is_new = std::ranges::count(metrics, metric.path, &model::Metric::path) == 0;
      if (is_new && std::abs(change) > 1e-9 * std::abs(best_value(result))) metrics.push_back(metric);
    }
  }
  return metrics;
}

std::string settings_at(const Experiment& experiment, std::size_t point, std::optional<std::size_t> but = {}) {
  std::vector<std::string> texts;
  const std::vector<std::string> values = model::values_at(experiment.variations, point);
  for (std::size_t i = 0; i < values.size(); ++i)
    if (i != but) texts.push_back(experiment.variations[i].key + " = " + values[i]);
  return listed(texts);
}

std::vector<std::string> range_of(const Experiment& experiment, Outcomes outcomes, const model::Metric& metric) {
  std::vector<std::pair<double, std::size_t>> values;
  for (std::size_t point = 0; point < outcomes.size(); ++point)
    if (const double value = observation_at(outcomes[point], metric).value(); !std::isnan(value))
      values.emplace_back(value, point);
  if (values.empty()) return {metric_name(metric) + " has no value at any point."};
  const auto [lowest, highest] = std::ranges::minmax(values);
  const auto at = [&](std::size_t point) {
    return observed_text(observation_at(outcomes[point], metric), metric.unit);
  };
  if (lowest.first == highest.first)
    return {fmt::format("{} is {} at every point{}.", metric_name(metric), at(lowest.second),
                        values.size() < outcomes.size() ? " that has it" : "")};
  return {fmt::format("{} ranges from {} to {}.", metric_name(metric), at(lowest.second), at(highest.second)),
          fmt::format("It is lowest with {}, and highest with {}.", settings_at(experiment, lowest.second),
                      settings_at(experiment, highest.second))};
}

Figure plot_of(const Experiment& experiment, Outcomes outcomes, const model::Metric& metric) {
  const auto merit = [](const model::Variation& each) { return each.values.size() * (each.numbers.empty() ? 1 : 2); };
  const std::size_t across = std::ranges::max_element(experiment.variations, {}, merit) - experiment.variations.begin();
  const model::Variation& key = experiment.variations[across];
  const std::size_t lines = outcomes.size() / key.values.size(), stride = (lines + most_lines - 1) / most_lines;
  std::map<std::vector<std::size_t>, std::size_t> numbers;  // of the lines, by the other keys' choices
  std::vector<Series> series((lines + stride - 1) / stride), exact(series.size(), {"", Style::dashes, svg::black});
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    std::vector<std::size_t> choices = experiment.choices(point);
    const std::size_t place = std::exchange(choices[across], 0),
                      line = numbers.try_emplace(choices, numbers.size()).first->second;
    if (line % stride != 0 || place % (1 + key.values.size() / 400) != 0) continue;
    Series& own = series[line / stride];
    if (own.data.empty())
      own = {settings_at(experiment, point, across), key.numbers.empty() ? Style::dots : Style::band,
             static_cast<svg::Colour>(line / stride)};
    const double x = key.numbers.empty() ? static_cast<double>(place) : key.numbers[place];
    own.data.push_back(datum_of(x, observation_at(outcomes[point], metric)));
    const Result* result = outcomes[point].find(metric.path);
    const auto at = result ? outcomes[point].point_at(*result, metric.at) : std::nullopt;
    if (at && outcomes[point].simulated && !result->exact.points.empty() && !key.numbers.empty())
      exact[line / stride].data.push_back({x, result->exact.points[*at]});
  }
  exact.front().name = "exact";
  series.insert(series.end(), exact.begin(), exact.end());
  for (Series& each : series) std::ranges::sort(each.data, {}, &Datum::x);
  const Scale x = key.numbers.empty() ? Scale{.title = key.key, .categories = key.values} : scale_of(key.key, key.unit);
  Figure figure = plot(metric_name(metric), x, scale_of(metric), series);
  if (stride > 1) figure.caption = fmt::format("{} of the {} combinations of the other keys.", exact.size(), lines);
  return figure;
}

Section table_section(const Experiment& experiment, Outcomes outcomes, const std::vector<model::Metric>& metrics) {
  Table table;
  for (const model::Variation& variation : experiment.variations) table.head.push_back(variation.key);
  for (const model::Metric& metric : metrics) table.head.push_back(short_name(metric));
  for (std::size_t point = 0; point < std::min(outcomes.size(), most_rows); ++point) {
    std::vector<std::string>& row = table.rows.emplace_back(model::values_at(experiment.variations, point));
    for (const model::Metric& metric : metrics)
      row.push_back(observed_text(observation_at(outcomes[point], metric), metric.unit));
  }
  Section section{.title = "The figures", .tables = {table}};
  if (outcomes.size() > most_rows)
    section.notes = {fmt::format("These are the first {} points; `evram show --csv` gives all.", most_rows)};
  return section;
}

}  // namespace

Page sweep_report(const Experiment& experiment, Outcomes outcomes, std::vector<model::Metric> metrics) {
  const Outcome& first = outcomes.front();
  if (metrics.empty()) metrics = default_metrics(outcomes);
  for (model::Metric& metric : metrics)
    if (const auto times = times_of(outcomes, metric.path); !metric.at && !times.empty()) metric.at = *times.rbegin();
  const std::string effort = first.simulated
                                 ? fmt::format(", the first with {}; seed {}; 95 % intervals in brackets and bands",
                                               count_of(first.replications, "replication"), first.scenario->run.seed)
                                 : ", solved exactly";
  Page page{title_of(*first.scenario), "A sweep of " + count_of(std::ssize(outcomes), "point") + effort};
  Section plots{"How the measures change"}, cross_check{"Cross-check"};
  for (const model::Metric& metric : metrics) {
    if (page.answer.empty()) page.answer = range_of(experiment, outcomes, metric);
    plots.figures.push_back(plot_of(experiment, outcomes, metric));
  }
  if (const std::string verdict = verdict_line(outcomes); !verdict.empty()) cross_check.paragraphs = {verdict};
  page.sections = {plots, table_section(experiment, outcomes, metrics), cross_check};
  return page;
}

}  // namespace evram::output
