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

std::string width_text(double width, const std::string& unit) {
  return unit == "1" ? value_text(100 * width, "points", 2) : value_text(width, unit, 2);
}

std::string level_text(double value, const Spread& spread) {
  return text_within(value, (spread.high - spread.low) / 2, spread.metric.unit);
}

/// Squared rank correlations, largest first, each with its parameter's place.
std::vector<std::pair<double, std::size_t>> shares_of(const Spread& spread) {
  std::vector<std::pair<double, std::size_t>> shares;
  for (const double correlation : spread.correlations) shares.emplace_back(correlation * correlation, shares.size());
  std::ranges::sort(shares, std::greater());
  return shares;
}

std::vector<std::string> answer(const Uncertainty& found, const Spread& spread) {
  const std::string name = metric_name(spread.metric), &unit = spread.metric.unit;
  if (spread.defined < 2) return {name + " has no finite value in these draws."};
  if (spread.noise > spread.sd)
    return {fmt::format("The simulation's noise in {}, {} in one draw, hides what the parameters do; raise -n.", name,
                        width_text(spread.noise, unit))};
  if (spread.sd == 0) return {fmt::format("The parameters leave {} at {}.", name, value_text(spread.median, unit, 5))};
  return {fmt::format("Given what is known of the parameters, {} lies between {} and {} with a chance of 90 %.", name,
                      level_text(spread.low, spread), level_text(spread.high, spread)),
          fmt::format("The parameters give it a standard deviation of {}{}. {}", width_text(spread.sd, unit),
                      found.parameters.size() > 1
                          ? ", and " + found.parameters[shares_of(spread).front().second].name + " does most"
                          : "",
                      spread.noise > 0 ? fmt::format("The simulation's noise, {} in one draw, has been taken out.",
                                                     width_text(spread.noise, unit))
                                       : "There is no simulation noise in this.")};
}

Section spreads(const Uncertainty& found) {
  Table table{{"measure", "5 %", "median", "95 %", "mean", "sd from parameters", "noise in a draw"}};
  Section section{"How far the parameters leave each measure open"};
  for (const Spread& spread : found.spreads) {
    const std::string& unit = spread.metric.unit;
    table.rows.push_back({short_name(spread.metric), level_text(spread.low, spread), level_text(spread.median, spread),
                          level_text(spread.high, spread), observed_text({.estimate = spread.mean}, unit),
                          width_text(spread.sd, unit), width_text(spread.noise, unit)});
    section.figures.push_back(histogram(metric_name(spread.metric), scale_of(spread.metric), "draws", spread.values));
    if (spread.defined < std::ssize(spread.values))
      section.notes.push_back(fmt::format("{} had no finite value in {}, which are left out.",
                                          short_name(spread.metric),
                                          count_of(std::ssize(spread.values) - spread.defined, "draw")));
  }
  section.tables = {table};
  return section;
}

Section sources(const Uncertainty& found) {
  if (found.parameters.size() < 2) return {};
  Table table{{"parameter"}};
  for (const model::Uncertain& parameter : found.parameters) table.rows.push_back({parameter.name});
  Section section{"Which parameter to pin down"};
  for (const Spread& spread : found.spreads) {
    table.head.push_back(short_name(spread.metric));
    std::vector<Bar> list;
    for (const auto& [share, place] : shares_of(spread)) {
      table.rows[place].push_back(fmt::format("{:.0f} %", 100 * share));
      list.push_back({found.parameters[place].name, table.rows[place].back(), share, std::nan(""), std::nan("")});
    }
    section.figures.push_back(bars(metric_name(spread.metric), scale_of("share of the variation", "1"), list));
  }
  section.tables = {table};
  section.notes = {
      fmt::format("Each share is a squared rank correlation over the draws. One below {:.0f} % may be chance.",
                  std::ceil(400.0 / static_cast<double>(found.draws.size())))};
  return section;
}

}  // namespace

Page uncertainty_page(const model::Scenario& scenario, const Uncertainty& found) {
  Page page{
      title_of(scenario),
      fmt::format("{} of {}, each {}; seed {}", count_of(std::ssize(found.draws), "draw"),
                  count_of(std::ssize(found.parameters), "parameter"),
                  found.replications > 0 ? "with " + count_of(found.replications, "replication") : "solved exactly",
                  scenario.run.seed),
      {},
      {spreads(found), sources(found)}};
  for (const Spread& spread : found.spreads) std::ranges::move(answer(found, spread), std::back_inserter(page.answer));
  return page;
}

}  // namespace evram::output
