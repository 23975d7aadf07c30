// The section on good and bad years: histograms of the main measures over the replications.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analytics/statistics.hpp"
#include "sim/output/page/charts.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Outcome;
using study::Result;

/// Returns a measure's value in each replication, or none if those values are all the same, or cannot be had.
/// For a ratio, a replication's value is its influence on the estimate. That is close to its own ratio as long as the
/// denominator barely varies.
std::vector<double> replication_values(const Outcome& outcome, const Result& result, const BatchValues& batches) {
  if (!result.measure) return {};
  const study::Estimate& estimate = result.estimates[0];
  const bool varies = estimate.error > 1e-12 * std::abs(estimate.mean);
  if (!varies) return {};
  std::vector<double> values = batches(result);
  // The mean of a batch of several replications would hide the spread within it.
  if (std::ssize(values) != outcome.replications) return {};
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) return {};
  return values;
}

Figure spread_figure(const Outcome& outcome, const Result& result, std::vector<double> values,
                     const std::string& periods) {
  if (result.unit == "1")
    for (double& value : values) value = std::clamp(value, 0.0, 1.0);
  std::ranges::sort(values);
  const double low = analytics::quantile(values, 0.05);
  const double median = analytics::quantile(values, 0.5);
  const double high = analytics::quantile(values, 0.95);
  const auto text = [&](double value) { return text_within(value, (high - low) / 2, result.unit); };
  const std::string name = plain_name(result.name);
  Figure figure = histogram(title_for(outcome, result, name), scale_of(name, result.unit), periods, values);
  figure.caption =
      fmt::format("9 {} in 10 lie between {} and {}; the median is {}.", periods, text(low), text(high), text(median));
  return figure;
}

}  // namespace

Section spread_section(const Outcome& outcome, const BatchValues& batches) {
  constexpr std::size_t most_figures = 8;
  const double window = outcome.scenario->run.window();
  const bool is_about_a_year = std::abs(window / model::hours_per_year - 1) < 0.1;
  const std::string periods = is_about_a_year ? "years" : "periods";
  Section section{"Good and bad " + periods};
  if (!batches || outcome.replications < 20) return section;

  for (const Subject subject : featured_subjects(outcome)) {
    // A grid is drawn only if there is nothing else to draw.
    const std::size_t limit = subject.kind == model::Kind::grid ? 1 : most_figures;
    for (const char* name :
         {"missed_duties", "availability", "enough", "uptime", "turned_away", "energy_not_served", "cost"}) {
      const Result* result = outcome.find(subject.kind, subject.index, name);
      if (!result || section.figures.size() >= limit) continue;
      const std::vector<double> values = replication_values(outcome, *result, batches);
      if (!values.empty()) section.figures.push_back(spread_figure(outcome, *result, values, periods));
    }
  }
  if (!section.figures.empty())
    section.paragraphs = {
        fmt::format("Each replication is one possible stretch of {}. More replications make the means "
                    "more precise, but this spread stays.",
                    time_text(window))};
  return section;
}

}  // namespace evram::output
