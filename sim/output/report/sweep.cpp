// A sweep's report: each measure against one key, with a line for each combination of the others.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "sim/output/page/common.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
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

/// The observation is empty if the outcome has no such metric.
study::Observation observation_at(const Outcome& outcome, const model::Metric& metric) {
  const Result* result = outcome.find(metric.path);
  if (!result) return {};
  const std::optional<std::size_t> point = outcome.point_at(*result, metric.at);
  return point ? observation_of(*result, *point) : study::Observation();
}

std::optional<double> exact_value_at(const Outcome& outcome, const model::Metric& metric) {
  const Result* result = outcome.find(metric.path);
  if (!result || result->exact.points.empty()) return std::nullopt;
  const std::optional<std::size_t> point = outcome.point_at(*result, metric.at);
  if (!point) return std::nullopt;
  return result->exact.points[*point];
}

/// Returns the main metrics, and a few more that matter to planners if they differ between the ends of the sweep.
std::vector<model::Metric> default_metrics(Outcomes outcomes) {
  constexpr std::size_t most_metrics = 6;
  const Outcome& last = outcomes.back();
  std::vector<model::Metric> metrics = main_metrics(last);
  for (const Subject subject : featured_subjects(last)) {
    for (const char* name :
         {"missed_duties", "enough", "turned_away", "mean_wait", "net_present_cost", "cost", "co2"}) {
      const Result* result = last.find(subject.kind, subject.index, name);
      if (!result || metrics.size() >= most_metrics) continue;
      const model::Metric metric{last.path(*result), result->unit};
      const double change = best_value(result) - observation_at(outcomes.front(), metric).value();
      const bool is_new = std::ranges::count(metrics, metric.path, &model::Metric::path) == 0;
      if (is_new && std::abs(change) > 1e-9 * std::abs(best_value(result))) metrics.push_back(metric);
    }
  }
  return metrics;
}

/// Returns, for example, "a = 1 and b = 2". `left_out` is the index of a key to skip.
std::string settings_at(const Experiment& experiment, std::size_t point, std::optional<std::size_t> left_out = {}) {
  std::vector<std::string> texts;
  const std::vector<std::string> values = model::values_at(experiment.variations, point);
  for (std::size_t i = 0; i < values.size(); ++i)
    if (i != left_out) texts.push_back(experiment.variations[i].key + " = " + values[i]);
  return listed(texts);
}

std::vector<std::string> range_sentences(const Experiment& experiment, Outcomes outcomes, const model::Metric& metric) {
  std::vector<std::pair<double, std::size_t>> values;  // each with its point
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    const double value = observation_at(outcomes[point], metric).value();
    if (!std::isnan(value)) values.emplace_back(value, point);
  }
  const std::string name = metric_name(metric);
  if (values.empty()) return {name + " has no value at any point."};

  const auto [lowest, lowest_point] = std::ranges::min(values);
  const auto [highest, highest_point] = std::ranges::max(values);
  const auto text_at = [&](std::size_t point) {
    return observed_text(observation_at(outcomes[point], metric), metric.unit);
  };
  if (lowest == highest)
    return {fmt::format("{} is {} at every point{}.", name, text_at(lowest_point),
                        values.size() < outcomes.size() ? " that has it" : "")};
  return {fmt::format("{} ranges from {} to {}.", name, text_at(lowest_point), text_at(highest_point)),
          fmt::format("It is lowest with {}, and highest with {}.", settings_at(experiment, lowest_point),
                      settings_at(experiment, highest_point))};
}

/// Returns the index of the key for the x axis. It is the one with the most values, where a number counts double.
std::size_t x_key_of(const Experiment& experiment) {
  const auto merit = [](const model::Variation& key) { return key.values.size() * (key.numbers.empty() ? 1 : 2); };
  return std::ranges::max_element(experiment.variations, {}, merit) - experiment.variations.begin();
}

/// The points of a sweep that differ only in the key on the x axis, in the order of that key's values.
using SweepLine = std::vector<std::size_t>;

std::vector<SweepLine> sweep_lines(const Experiment& experiment, std::size_t x_key) {
  std::map<std::vector<std::size_t>, SweepLine> by_other_keys;
  for (std::size_t point = 0; point < experiment.points.size(); ++point) {
    std::vector<std::size_t> choices = experiment.choices(point);
    choices[x_key] = 0;
    by_other_keys[choices].push_back(point);
  }
  std::vector<SweepLine> lines;
  lines.reserve(by_other_keys.size());
  for (auto& [choices, line] : by_other_keys) lines.push_back(std::move(line));
  return lines;
}

struct LineData {
  std::vector<Datum> observed;
  std::vector<Datum> exact;  // only beside estimates, and only along an axis of numbers
};

LineData line_data(Outcomes outcomes, const model::Metric& metric, const model::Variation& key, const SweepLine& line) {
  const bool is_numeric = !key.numbers.empty();
  const std::size_t stride = 1 + line.size() / 400;  // a plot is 400 pixels wide
  LineData data;
  for (std::size_t i = 0; i < line.size(); i += stride) {
    const Outcome& outcome = outcomes[line[i]];
    const double x = is_numeric ? key.numbers[i] : static_cast<double>(i);
    data.observed.push_back(datum_of(x, observation_at(outcome, metric)));
    const std::optional<double> exact = exact_value_at(outcome, metric);
    if (exact && outcome.simulated && is_numeric) data.exact.push_back({x, *exact});
  }
  std::ranges::sort(data.observed, {}, &Datum::x);
  std::ranges::sort(data.exact, {}, &Datum::x);
  return data;
}

Figure sweep_plot(const Experiment& experiment, Outcomes outcomes, const model::Metric& metric) {
  constexpr std::size_t most_lines = 6;
  const std::size_t x_key = x_key_of(experiment);
  const model::Variation& key = experiment.variations[x_key];
  const std::vector<SweepLine> lines = sweep_lines(experiment, x_key);
  const std::size_t stride = (lines.size() + most_lines - 1) / most_lines;
  const Style style = key.numbers.empty() ? Style::dots : Style::band;

  std::vector<Series> series;
  std::vector<Series> exact;
  for (std::size_t i = 0; i < lines.size(); i += stride) {
    const LineData data = line_data(outcomes, metric, key, lines[i]);
    const std::string name = settings_at(experiment, lines[i].front(), x_key);
    series.push_back({name, style, svg::series_colour(series.size()), data.observed});
    exact.push_back({i == 0 ? "exact" : "", Style::dashes, svg::black, data.exact});
  }
  const std::size_t shown = series.size();
  series.insert(series.end(), exact.begin(), exact.end());

  Figure figure = plot(metric_name(metric), scale_of(key), scale_of(metric), series);
  if (stride > 1) figure.caption = fmt::format("{} of the {} combinations of the other keys.", shown, lines.size());
  return figure;
}

Section points_section(const Experiment& experiment, Outcomes outcomes, const std::vector<model::Metric>& metrics) {
  constexpr std::size_t most_rows = 300;
  Table table;
  for (const model::Variation& variation : experiment.variations) table.head.push_back(variation.key);
  for (const model::Metric& metric : metrics) table.head.push_back(short_name(metric));
  for (std::size_t point = 0; point < std::min(outcomes.size(), most_rows); ++point) {
    std::vector<std::string> row = model::values_at(experiment.variations, point);
    for (const model::Metric& metric : metrics)
      row.push_back(observed_text(observation_at(outcomes[point], metric), metric.unit));
    table.rows.push_back(std::move(row));
  }
  Section section{.title = "The figures", .tables = {table}};
  if (outcomes.size() > most_rows)
    section.notes = {fmt::format("These are the first {} points; `evram show --csv` gives all.", most_rows)};
  return section;
}

std::string sweep_subtitle(Outcomes outcomes) {
  const Outcome& first = outcomes.front();
  const std::string size = "A sweep of " + count_of(std::ssize(outcomes), "point");
  if (!first.simulated) return size + ", solved exactly";
  return fmt::format("{}, the first with {}; seed {}; 95 % intervals in brackets and bands", size,
                     count_of(first.replications, "replication"), first.scenario->run.seed);
}

}  // namespace

Page sweep_report(const Experiment& experiment, Outcomes outcomes, std::vector<model::Metric> metrics) {
  if (metrics.empty()) metrics = default_metrics(outcomes);
  for (model::Metric& metric : metrics) {
    const std::set<double> times = times_of(outcomes, metric.path);
    if (!metric.at && !times.empty()) metric.at = *times.rbegin();
  }

  Section plots{"How the measures change"};
  for (const model::Metric& metric : metrics) plots.figures.push_back(sweep_plot(experiment, outcomes, metric));
  Section cross_check{"Cross-check"};
  const std::string verdict = verdict_line(outcomes);
  if (!verdict.empty()) cross_check.paragraphs = {verdict};

  Page page{title_of(*outcomes.front().scenario), sweep_subtitle(outcomes)};
  if (!metrics.empty()) page.answer = range_sentences(experiment, outcomes, metrics.front());
  page.sections = {plots, points_section(experiment, outcomes, metrics), cross_check};
  return page;
}

}  // namespace evram::output
