#include <fmt/core.h>

#include <algorithm>
#include <array>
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

std::string level_text(const Observation& seen, const std::string& unit) {
  return seen.estimate ? estimate_text(*seen.estimate, unit) : value_text(seen.value(), unit, 5);
}

std::string exact_change(const Contrast& contrast) {
  return contrast.change.exact ? change_text({.exact = contrast.change.exact}, contrast.metric.unit) : "";
}

std::string sentence(const Contrast& contrast) {
  const auto& [metric, a, b, change, saving] = contrast;
  const std::string name = metric_name(metric), amount = change_text(change.as_simulated(), metric.unit);
  const std::string exact =
      change.exact && change.estimate ? " The exact difference is " + exact_change(contrast) + "." : "";
  switch (finding_of(change)) {
    case Finding::same: return fmt::format("A and B have the same {} in every replication.{}", name, exact);
    case Finding::unclear:
      return fmt::format("In {}, A and B cannot be told apart by these replications: the difference is {}.{}", name,
                         amount, exact);
    default:
      return fmt::format("B has {} {} than A: {} against {}, a difference of {}.{}", name_of(finding_of(change)), name,
                         level_text(b, metric.unit), level_text(a, metric.unit), amount, exact);
  }
}

std::vector<std::string> answer(const study::Comparison& comparison) {
  const Contrast& first = comparison.contrasts.front();
  std::vector<std::string> sentences{sentence(first)};
  const bool differs = finding_of(first.change) == Finding::lower || finding_of(first.change) == Finding::higher;
  if (comparison.contrasts.size() > 1 && !comparison.distinct)
    sentences.emplace_back("Over all the measures together, the two cannot be told apart.");
  if (comparison.distinct && !differs) sentences.emplace_back("They do differ in other measures.");
  if (first.saving >= 1.5)
    sentences.push_back(
        fmt::format("Without common random numbers, this precision would take {} times the replications.",
                    value_text(first.saving, "", 2)));
  return sentences;
}

Figure relative_changes(const study::Comparison& comparison) {
  std::vector<Bar> list;
  for (const auto& [metric, a, b, change, saving] : comparison.contrasts) {
    const double base = std::abs(a.as_simulated().value());
    if (finding_of(change) == Finding::same || !(base > 0) || std::isinf(base) || list.size() == 12) continue;
    const Datum datum = datum_of(0, change.as_simulated().transformed(1 / base, 0));
    list.push_back({short_name(metric), (datum.y > 0 ? "+" : "") + value_text(100 * datum.y, "%", 2), datum.y,
                    datum.low, datum.high, finding_of(change) == Finding::unclear ? svg::grey : svg::blue});
  }
  Figure figure = bars("From A to B", scale_of("change, as a share of A's value", "1"), list);
  figure.legend = {swatch("a clear difference", svg::blue), swatch("cannot tell", svg::grey)};
  return figure;
}

Figure side_by_side(const Contrast& contrast) {
  const Scale sides{.categories = {"A", "B"}};
  Figure figure = plot(metric_name(contrast.metric), sides, scale_of(contrast.metric),
                       {{"",
                         Series::Style::dots,
                         svg::blue,
                         {datum_of(0, contrast.a.as_simulated()), datum_of(1, contrast.b.as_simulated())}}});
  figure.caption = "Each with its own 95 % interval. These may overlap although the paired difference is clear.";
  return figure;
}

Section differences(const study::Comparison& comparison) {
  Table table{{"measure", "A", "B", "B less A", "exact", "B is"}};
  std::vector<std::string> same;
  for (const Contrast& contrast : comparison.contrasts) {
    const auto& [metric, a, b, change, saving] = contrast;
    if (finding_of(change) == Finding::same) {
      same.push_back(short_name(metric));
      continue;
    }
    table.rows.push_back({short_name(metric), level_text(a, metric.unit), level_text(b, metric.unit),
                          change_text(change.as_simulated(), metric.unit), exact_change(contrast),
                          std::string(name_of(finding_of(change)))});
  }
  if (table.rows.empty()) return {};
  Section section{
      "Differences", {}, {side_by_side(comparison.contrasts.front()), relative_changes(comparison)}, {table}};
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
  return {title_of(scenario),
          fmt::format("A is {}, and B is {}. {} of each; seed {}; 95 % intervals in brackets", sides.a, sides.b,
                      count_of(comparison.replications, "replication"), scenario.run.seed),
          answer(comparison),
          {differences(comparison)}};
}

}  // namespace evram::output
