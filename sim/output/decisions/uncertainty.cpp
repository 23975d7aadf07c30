// The page of `evram uncertainty`.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Spread;
using study::Uncertainty;

/// Writes a standard deviation. That of a share is in percentage points.
std::string deviation_text(double deviation, const std::string& unit) {
  return unit == "1" ? value_text(100 * deviation, "points", 2) : value_text(deviation, unit, 2);
}

std::string percentile_text(double value, const Spread& spread) {
  return text_within(value, (spread.high - spread.low) / 2, spread.metric.unit);
}

/// Returns each parameter's share of the variation, the largest first, with the parameter's index.
/// The share is its squared rank correlation with the metric.
std::vector<std::pair<double, std::size_t>> variation_shares(const Spread& spread) {
  std::vector<std::pair<double, std::size_t>> shares(spread.correlations.size());
  for (std::size_t i = 0; i < shares.size(); ++i) shares[i] = {spread.correlations[i] * spread.correlations[i], i};
  std::ranges::sort(shares, std::greater());
  return shares;
}

/// Says how much of a spread comes from the parameters, and how much came from simulating.
std::string causes_paragraph(const Uncertainty& uncertainty, const Spread& spread) {
  const std::string& unit = spread.metric.unit;
  std::string text = "The parameters give it a standard deviation of " + deviation_text(spread.sd, unit);
  if (uncertainty.parameters.size() > 1) {
    const std::size_t strongest = variation_shares(spread).front().second;
    text += ", and " + uncertainty.parameters[strongest].name + " does most";
  }
  if (spread.noise > 0)
    return fmt::format("{}. The simulation's noise, {} in one draw, has been taken out.", text,
                       deviation_text(spread.noise, unit));
  return text + ". There is no simulation noise in this.";
}

std::vector<std::string> spread_answer(const Uncertainty& uncertainty, const Spread& spread) {
  const std::string name = metric_name(spread.metric);
  const std::string& unit = spread.metric.unit;
  if (spread.defined < 2) return {name + " has no finite value in these draws."};
  if (spread.noise > spread.sd)
    return {fmt::format("The simulation's noise in {}, {} in one draw, hides what the parameters do; raise -n.", name,
                        deviation_text(spread.noise, unit))};
  if (spread.sd == 0) return {fmt::format("The parameters leave {} at {}.", name, value_text(spread.median, unit, 5))};
  return {fmt::format("Given what is known of the parameters, {} lies between {} and {} with a chance of 90 %.", name,
                      percentile_text(spread.low, spread), percentile_text(spread.high, spread)),
          causes_paragraph(uncertainty, spread)};
}

std::vector<std::string> spread_row(const Spread& spread) {
  const std::string& unit = spread.metric.unit;
  return {short_name(spread.metric),
          percentile_text(spread.low, spread),
          percentile_text(spread.median, spread),
          percentile_text(spread.high, spread),
          observed_text({.estimate = spread.mean}, unit),
          deviation_text(spread.sd, unit),
          deviation_text(spread.noise, unit)};
}

Section spreads_section(const Uncertainty& uncertainty) {
  Table table{{"measure", "5 %", "median", "95 %", "mean", "sd from parameters", "noise in a draw"}};
  Section section{"How far the parameters leave each measure open"};
  for (const Spread& spread : uncertainty.spreads) {
    table.rows.push_back(spread_row(spread));
    section.figures.push_back(histogram(metric_name(spread.metric), scale_of(spread.metric), "draws", spread.values));
    const std::int64_t undefined = std::ssize(spread.values) - spread.defined;
    if (undefined > 0)
      section.notes.push_back(fmt::format("{} had no finite value in {}, which are left out.",
                                          short_name(spread.metric), count_of(undefined, "draw")));
  }
  section.tables = {table};
  return section;
}

Section parameters_section(const Uncertainty& uncertainty) {
  if (uncertainty.parameters.size() < 2) return {};
  Table table{{"parameter"}};
  for (const model::Uncertain& parameter : uncertainty.parameters) table.rows.push_back({parameter.name});
  Section section{"Which parameter to pin down"};
  for (const Spread& spread : uncertainty.spreads) {
    table.head.push_back(short_name(spread.metric));
    std::vector<Bar> bars;
    for (const auto& [share, parameter] : variation_shares(spread)) {
      const std::string text = fmt::format("{:.0f} %", 100 * share);
      table.rows[parameter].push_back(text);
      bars.push_back({uncertainty.parameters[parameter].name, text, share, std::nan(""), std::nan("")});
    }
    section.figures.push_back(bar_chart(metric_name(spread.metric), scale_of("share of the variation", "1"), bars));
  }
  section.tables = {table};
  // Chance alone gives correlations of up to about 2/sqrt(n) over n draws, and so shares of up to 400/n per cent.
  const double chance_percent = std::ceil(400.0 / static_cast<double>(uncertainty.draws.size()));
  section.notes = {fmt::format(
      "Each share is a squared rank correlation over the draws. One below {:.0f} % may be chance.", chance_percent)};
  return section;
}

}  // namespace

Page uncertainty_page(const model::Scenario& scenario, const Uncertainty& uncertainty) {
  const std::string effort =
      uncertainty.replications > 0 ? "with " + count_of(uncertainty.replications, "replication") : "solved exactly";
  Page page{title_of(scenario)};
  page.subtitle = fmt::format("{} of {}, each {}; seed {}", count_of(std::ssize(uncertainty.draws), "draw"),
                              count_of(std::ssize(uncertainty.parameters), "parameter"), effort, scenario.run.seed);
  for (const Spread& spread : uncertainty.spreads)
    std::ranges::move(spread_answer(uncertainty, spread), std::back_inserter(page.answer));
  page.sections = {spreads_section(uncertainty), parameters_section(uncertainty)};
  return page;
}

}  // namespace evram::output
