// The page of `evram compare`.
#include <fmt/core.h>

#include <array>
#include <cassert>
#include <cmath>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Contrast;
using study::Finding;
using study::Observation;

std::string level_text(const Observation& observation, const std::string& unit) {
  return observation.estimate ? estimate_text(*observation.estimate, unit) : value_text(observation.value(), unit, 5);
}

/// It is empty if the difference has no exact value.
std::string exact_change_text(const Contrast& contrast) {
  return contrast.change.exact ? change_text({.exact = contrast.change.exact}, contrast.metric.unit) : "";
}

std::string finding_sentence(const Contrast& contrast) {
  const std::string name = metric_name(contrast.metric);
  const std::string& unit = contrast.metric.unit;
  const std::string difference = change_text(contrast.change.as_simulated(), unit);
  const Finding finding = finding_of(contrast.change);
  if (finding == Finding::same) return fmt::format("A and B have the same {} in every replication.", name);
  if (finding == Finding::unclear)
    return fmt::format("In {}, A and B cannot be told apart by these replications: the difference is {}.", name,
                       difference);
  return fmt::format("B has {} {} than A: {} against {}, a difference of {}.", name_of(finding), name,
                     level_text(contrast.b, unit), level_text(contrast.a, unit), difference);
}

/// The answer is about the first metric, and mentions the others only where they change the picture.
std::vector<std::string> comparison_answer(const study::Comparison& comparison) {
  const Contrast& first = comparison.contrasts.front();
  std::vector<std::string> sentences{finding_sentence(first)};
  if (first.change.exact && first.change.estimate)
    sentences[0] += " The exact difference is " + exact_change_text(first) + ".";
  const Finding finding = finding_of(first.change);
  const bool first_differs = finding == Finding::lower || finding == Finding::higher;
  if (comparison.contrasts.size() > 1 && !comparison.distinct)
    sentences.emplace_back("Over all the measures together, the two cannot be told apart.");
  if (comparison.distinct && !first_differs) sentences.emplace_back("They do differ in other measures.");
  if (first.saving >= 1.5)
    sentences.push_back(
        fmt::format("Without common random numbers, this precision would take {} times the replications.",
                    value_text(first.saving, "", 2)));
  return sentences;
}

Figure relative_changes_chart(const study::Comparison& comparison) {
  constexpr std::size_t most_bars = 12;
  std::vector<Bar> bars;
  for (const Contrast& contrast : comparison.contrasts) {
    if (bars.size() == most_bars) break;
    const Finding finding = finding_of(contrast.change);
    const double base = std::abs(contrast.a.as_simulated().value());
    if (finding == Finding::same || base == 0 || !std::isfinite(base)) continue;
    const Datum share = datum_of(0, contrast.change.as_simulated().transformed(1 / base, 0));
    const std::string text = (share.y > 0 ? "+" : "") + value_text(100 * share.y, "%", 2);
    const svg::Colour colour = finding == Finding::unclear ? svg::grey : svg::blue;
    bars.push_back({short_name(contrast.metric), text, share.y, share.low, share.high, colour});
  }
  Figure figure = bar_chart("From A to B", scale_of("change, as a share of A's value", "1"), bars);
  figure.legend = {swatch("a clear difference", svg::blue), swatch("cannot tell", svg::grey)};
  return figure;
}

Figure side_by_side_plot(const Contrast& contrast) {
  const Scale sides{.categories = {"A", "B"}};
  Series values{"", Series::Style::dots, svg::blue};
  values.data = {datum_of(0, contrast.a.as_simulated()), datum_of(1, contrast.b.as_simulated())};
  Figure figure = plot(metric_name(contrast.metric), sides, scale_of(contrast.metric), {values});
  figure.caption = "Each with its own 95 % interval. These may overlap although the paired difference is clear.";
  return figure;
}

std::vector<std::string> contrast_row(const Contrast& contrast) {
  const std::string& unit = contrast.metric.unit;
  return {short_name(contrast.metric),  level_text(contrast.a, unit),
          level_text(contrast.b, unit), change_text(contrast.change.as_simulated(), unit),
          exact_change_text(contrast),  std::string(name_of(finding_of(contrast.change)))};
}

Section differences_section(const study::Comparison& comparison) {
  Table table{{"measure", "A", "B", "B less A", "exact", "B is"}};
  std::vector<std::string> same;
  for (const Contrast& contrast : comparison.contrasts) {
    if (finding_of(contrast.change) == Finding::same) {
      same.push_back(short_name(contrast.metric));
    } else {
      table.rows.push_back(contrast_row(contrast));
    }
  }
  if (table.rows.empty()) return {};

  Section section{"Differences"};
  section.figures = {side_by_side_plot(comparison.contrasts.front()), relative_changes_chart(comparison)};
  section.tables = {table};
  if (table.rows.size() > 1)
    section.notes.emplace_back(
        "Each row has its own 95 % interval, so chance alone marks about 1 in 20 of those with no true difference.");
  if (!same.empty()) section.notes.push_back("The same in every replication: " + listed(same, 12) + ".");
  return section;
}

}  // namespace

std::string_view name_of(Finding finding) {
  constexpr std::array<std::string_view, 4> names{"same", "unclear", "lower", "higher"};
  return names[static_cast<int>(finding)];
}

Page comparison_page(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison) {
  assert(!comparison.contrasts.empty());
  Page page{title_of(scenario)};
  page.subtitle = fmt::format("A is {}, and B is {}. {} of each; seed {}; 95 % intervals in brackets", sides.a, sides.b,
                              count_of(comparison.replications, "replication"), scenario.run.seed);
  page.answer = comparison_answer(comparison);
  page.sections = {differences_section(comparison)};
  return page;
}

}  // namespace evram::output
