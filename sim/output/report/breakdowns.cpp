// The sections that split a total into its parts: vehicle time by its use, and measures by their labels.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "sim/output/page/charts.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::output {
namespace {

using model::Kind;
using study::Outcome;
using study::Result;

/// Names what a measure with labels is a breakdown of: "cost" for cost_by.
std::string total_name(const std::string& stem) {
  if (stem == "broken_by") return "down time";
  if (stem == "missed_by") return "missed duties";
  if (stem == "missed_by_duty") return "departures missed";
  return plain_name(stem.substr(0, stem.rfind("_by")));
}

/// Draws a bar for each label of one measure: the largest first if they split a total, and otherwise in their own
/// order. There is no figure if no label has a finite value other than 0.
std::optional<Figure> breakdown(const Outcome& outcome, const std::vector<const Result*>& parts) {
  std::vector<Bar> bars;
  for (const Result* part : parts)
    if (best_value(part) != 0 && std::isfinite(best_value(part))) bars.push_back(bar_of(part->label(), *part));
  if (bars.empty()) return std::nullopt;

  const Result& first = *parts.front();
  const bool splits_total = first.stem().ends_with("_by") || first.stem() == "missed_by_duty";
  if (splits_total) std::ranges::stable_sort(bars, std::greater(), &Bar::value);
  const std::size_t count = bars.size();
  const std::size_t most_bars = splits_total ? 12 : 24;
  bars.resize(std::min(count, most_bars));

  const std::string name = total_name(first.stem());
  const std::string what = splits_total ? fmt::format("{} by {}", name, model::label_kind(first.name)) : name;
  Figure figure = bar_chart(title_for(outcome, first, what), scale_of(name, first.unit), bars);
  if (count > bars.size())
    figure.caption = fmt::format("The {} {} of {}.", splits_total ? "largest" : "first", bars.size(),
                                 with_commas(static_cast<std::int64_t>(count)));
  return figure;
}

/// Adds a figure for each measure that has labels, such as `broken_by/PART`, and whose stem `is_wanted`.
void add_breakdowns(Section& section, const Outcome& outcome, bool (*is_wanted)(std::string_view)) {
  for (const Subject subject : featured_subjects(outcome)) {
    std::map<std::string, std::vector<const Result*>> by_stem;
    for (const Result& result : outcome.of(subject.kind, subject.index))
      if (result.axis == model::Axis::none && !result.label().empty() && is_wanted(result.stem()))
        by_stem[result.stem()].push_back(&result);
    for (const auto& [stem, parts] : by_stem)
      if (std::optional<Figure> figure = breakdown(outcome, parts)) section.figures.push_back(std::move(*figure));
  }
}

/// Draws the shares of a fleet's time. There is no figure if they are unknown, or if it would be nearly all one colour.
std::optional<Figure> time_use(const Outcome& outcome, Subject fleet) {
  const auto share = [&](std::string_view name) { return best_value(outcome.find(Kind::fleet, fleet.index, name)); };
  const double available = share("availability");
  const double charging = share("charging");
  const double waiting = share("waiting");
  const double broken = share("broken");
  const double in_outage = std::fmax(share("waiting_in_outage"), 0);  // 0 if the fleet has no such measure
  if (!(available + charging + waiting + broken > 0)) return std::nullopt;

  std::vector<Bar> parts;
  const auto add = [&](const std::string& label, double value, svg::Colour colour) {
    if (value > 1e-12) parts.push_back({label, percent_text(value), value, value, value, colour});
  };
  add("available", available, svg::blue);
  add("charging", charging, svg::sky);
  add("waiting to charge", waiting - in_outage, svg::yellow);
  add("waiting in outages", in_outage, svg::purple);
  add("broken", broken, svg::vermilion);
  if (parts.size() <= 2 && available >= 0.99) return std::nullopt;
  return divided_bar(name_of(outcome, fleet) + ": shares of vehicle time", parts);
}

}  // namespace

Section time_section(const Outcome& outcome) {
  Section section{"Where the time goes"};
  for (const Subject subject : featured_subjects(outcome)) {
    if (subject.kind != Kind::fleet) continue;
    if (std::optional<Figure> figure = time_use(outcome, subject)) section.figures.push_back(std::move(*figure));
  }
  add_breakdowns(section, outcome, [](std::string_view stem) { return stem == "broken_by"; });
  return section;
}

Section detail_section(const Outcome& outcome) {
  Section section{"In detail"};
  const auto is_detail = [](std::string_view stem) {
    const bool has_own_section = stem.ends_with("_by_month") || stem == "broken_by";
    return !has_own_section && stem != "watch" && !stem.starts_with("steady_");
  };
  add_breakdowns(section, outcome, is_detail);
  return section;
}

}  // namespace evram::output
