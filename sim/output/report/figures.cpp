// The sections that are plots of measures.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "sim/output/page/common.hpp"
#include "sim/output/report/parts.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::output {
namespace {

using model::Kind;
using study::Outcome;
using study::Result;
using Form = study::Estimate::Form;
using Style = Series::Style;

constexpr std::size_t most_bars = 12;

std::string title_for(const Outcome& outcome, const Result& result, const std::string& what) {
  return fmt::format("{}: {}", name_of(outcome, {result.kind, result.subject}), what);
}

std::string brief(const Result& result) {
  const study::Observation seen = observation_of(result);
  return seen.estimate && seen.estimate->form != Form::usual ? estimate_text(*seen.estimate, result.unit)
                                                             : value_text(seen.value(), result.unit, 3);
}

Bar bar_of(const std::string& label, const Result& result) {
  const Datum datum = datum_of(0, observation_of(result));
  return {label, brief(result), datum.y, datum.low, datum.high};
}

/// One measure's labels: largest first if they split a total, and otherwise in their own order.
Figure breakdown(const Outcome& outcome, const std::vector<const Result*>& parts) {
  const Result& first = *parts.front();
  std::vector<Bar> list;
  for (const Result* part : parts)
    if (best_value(part) != 0 && std::isfinite(best_value(part))) list.push_back(bar_of(part->label(), *part));
  if (list.empty()) return {};
  const bool splits = first.stem().ends_with("_by") || first.stem() == "missed_by_duty";
  if (splits) std::ranges::stable_sort(list, std::greater(), &Bar::value);
  const std::size_t count = list.size();
  list.resize(std::min(count, splits ? most_bars : 2 * most_bars));
  const std::map<std::string_view, std::string> totals{
      {"broken_by", "down time"}, {"missed_by", "missed duties"}, {"missed_by_duty", "departures missed"}};
  const std::string name = totals.contains(first.stem())
                               ? totals.at(first.stem())
                               : plain_name(first.stem().substr(0, first.stem().rfind("_by")));
  const std::string what = splits ? fmt::format("{} by {}", name, model::label_kind(first.name)) : name;
  Figure figure = bars(title_for(outcome, first, what), scale_of(name, first.unit), list);
  if (count > list.size())
    figure.caption = fmt::format("The {} {} of {}.", splits ? "largest" : "first", list.size(),
                                 with_commas(static_cast<std::int64_t>(count)));
  return figure;
}

/// Those of a subject's measures that have labels, such as `broken_by/PART`, and that are `wanted`.
void add_breakdowns(Section& section, const Outcome& outcome, Subject subject, bool (*wanted)(std::string_view)) {
  std::map<std::string, std::vector<const Result*>> groups;
  for (const Result& result : outcome.of(subject.kind, subject.index))
    if (result.axis == model::Axis::none && !result.label().empty() && wanted(result.stem()))
      groups[result.stem()].push_back(&result);
  for (const auto& [name, parts] : groups)
    if (Figure figure = breakdown(outcome, parts); !figure.svg.empty()) section.figures.push_back(std::move(figure));
}

Figure waits(const std::string& title, std::vector<Bar> list) {
  if (std::ranges::max(list, {}, &Bar::value).value >= 2) return bars(title, {"wait (h)"}, list);
  for (Bar& bar : list) bar.text = value_text(60 * bar.value, "min", 3);
  return bars(title, {"wait (min)", 60}, list);
}

Figure spread_of(const Outcome& outcome, const Result& result, std::vector<double> values, const std::string& periods) {
  for (double& value : values)
    if (result.unit == "1") value = std::clamp(value, 0.0, 1.0);
  std::ranges::sort(values);
  const double reach = (analytics::quantile(values, 0.95) - analytics::quantile(values, 0.05)) / 2;
  const auto at = [&](double share) { return text_within(analytics::quantile(values, share), reach, result.unit); };
  const std::string name = plain_name(result.name);
  Figure figure = histogram(title_for(outcome, result, name), scale_of(name, result.unit), periods, values);
  figure.caption =
      fmt::format("9 {} in 10 lie between {} and {}; the median is {}.", periods, at(0.05), at(0.95), at(0.5));
  return figure;
}

}  // namespace

Section time_section(const Outcome& outcome) {
  Section section{"Where the time goes"};
  for (const Subject subject : featured(outcome)) {
    if (subject.kind != Kind::fleet) break;
    const auto share = [&](std::string_view name) {
      return best_value(outcome.find(Kind::fleet, subject.index, name));
    };
    const double outage = std::fmax(share("waiting_in_outage"), 0), waiting = share("waiting");
    if (!(share("availability") + share("charging") + waiting + share("broken") > 0)) continue;
    std::vector<Bar> parts;
    const auto add = [&](const std::string& label, double value, svg::Colour colour) {
      if (value > 1e-12) parts.push_back({label, percent_text(value), value, value, value, colour});
    };
    add("available", share("availability"), svg::blue), add("charging", share("charging"), svg::sky);
    add("waiting to charge", waiting - outage, svg::yellow), add("waiting in outages", outage, svg::purple);
    add("broken", share("broken"), svg::vermilion);
    if (parts.size() > 2 || share("availability") < 0.99)  // otherwise there is one colour to see
      section.figures.push_back(strip(name_of(outcome, subject) + ": shares of vehicle time", parts));
  }
  for (const Subject subject : featured(outcome))
    add_breakdowns(section, outcome, subject, [](std::string_view name) { return name == "broken_by"; });
  return section;
}

Section detail_section(const Outcome& outcome) {
  Section section{"In detail"};
  const auto is_other = [](std::string_view name) {
    return !name.ends_with("_by_month") && name != "broken_by" && name != "watch" && !name.starts_with("steady_");
  };
  for (const Subject subject : featured(outcome)) add_breakdowns(section, outcome, subject, is_other);
  return section;
}

Section spread_section(const Outcome& outcome, const BatchValues& batches) {
  const double window = outcome.scenario->run.window();
  const std::string periods = std::abs(window / model::hours_per_year - 1) < 0.1 ? "years" : "periods";
  Section section{"Good and bad " + periods};
  if (!batches || outcome.replications < 20) return section;
  for (const Subject subject : featured(outcome)) {
    for (const char* name :
         {"missed_duties", "availability", "enough", "uptime", "turned_away", "energy_not_served", "cost"}) {
      const Result* result = outcome.find(subject.kind, subject.index, name);
      // A ratio's replications hold their influence on it, which is their own ratio when its denominator barely varies.
      if (!result || !result->measure || section.figures.size() == 8) continue;
      if (!(result->estimates[0].error > 1e-12 * std::abs(result->estimates[0].mean))) continue;
      if (subject.kind == Kind::grid && !section.figures.empty()) continue;
      const std::vector<double> values = batches(*result);
      // A batch's mean would hide the spread within it.
      const bool finite = std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
      if (finite && std::ssize(values) == outcome.replications)
        section.figures.push_back(spread_of(outcome, *result, values, periods));
    }
  }
  if (!section.figures.empty())
    section.paragraphs = {
        fmt::format("Each replication is one possible stretch of {}. More replications make the means "
                    "more precise, but this spread stays.",
                    time_text(window))};
  return section;
}

Section wait_section(const Outcome& outcome) {
  Section section{.title = "Waits", .figures = curves_of(outcome, "waited_within")};
  std::vector<Bar> for_charge, for_repair;
  for (const Subject subject : featured(outcome)) {
    for (const auto& [name, words] : {std::pair{"mean_wait", "mean"},
                                      {"wait_p50", "median"},
                                      {"wait_p90", "90th percentile"},
                                      {"wait_p95", "95th percentile"},
                                      {"spare_wait", "mean, for a spare"}}) {
      const Result* result = outcome.find(subject.kind, subject.index, name);
      if (best_value(result) > 0 && std::isfinite(best_value(result)))
        (subject.kind == Kind::workshop ? for_repair : for_charge)
            .push_back(bar_of(title_for(outcome, *result, words), *result));
    }
  }
  if (!for_charge.empty()) section.figures.push_back(waits("Waits for a charge", for_charge));
  if (!for_repair.empty()) section.figures.push_back(waits("Waits for a repair to start", for_repair));
  return section;
}

Section energy_section(const Outcome& outcome) {
  const std::map<std::string, svg::Colour> colours{{"solar", svg::orange}, {"wind", svg::sky}, {"grid", svg::blue}};
  Section section{"Energy"};
  for (const Subject subject : featured(outcome)) {
    std::vector<Series> sources;
    Scale months{"month"};
    std::string unit;
    for (const Result& result : outcome.of(subject.kind, subject.index)) {
      if (!result.stem().ends_with("_by_month") || result.name.starts_with("steady_")) continue;
      const std::string source = result.name.substr(0, result.name.find('_'));
      if (sources.empty() || sources.back().name != source)
        sources.push_back({source, Style::band, colours.contains(source) ? colours.at(source) : svg::black});
      if (sources.size() == 1) months.categories.push_back(result.label()), unit = result.unit;
      sources.back().data.push_back({static_cast<double>(sources.back().data.size()), best_value(&result)});
    }
    std::erase_if(sources, [&](const Series& source) {
      return source.data.size() != months.categories.size() ||
             std::ranges::none_of(source.data, [](const Datum& datum) { return datum.y > 0; });
    });
    if (!sources.empty())
      section.figures.push_back(
          columns(name_of(outcome, subject) + ": energy by month", months, scale_of("energy", unit), sources));
  }
  std::ranges::move(curves_of(outcome, "ride_through"), std::back_inserter(section.figures));
  return section;
}

Section crowd_section(const Outcome& outcome) {
  Section section{"Across the network"};
  for (const Subject subject : featured(outcome)) {
    if (subject.index != study::all_subjects) continue;
    const std::string name = headline(subject.kind), kinds(plural(subject.kind));
    std::vector<double> values(subject_count(*outcome.scenario, subject.kind));
    for (int i = 0; i < std::ssize(values); ++i) values[i] = best_value(outcome.find(subject.kind, i, name));
    section.figures.push_back(histogram(name_of(outcome, subject) + ": " + name, scale_of(name, "1"), kinds, values));
    std::vector<Bar> worst;
    for (const int index : subjects_to_show(outcome, subject.kind, false))
      if (const Result* result = outcome.find(subject.kind, index, name))
        worst.push_back(bar_of(subject_name(*outcome.scenario, subject.kind, index), *result));
    section.figures.push_back(
        bars(fmt::format("The {} {}", subject.kind == Kind::workshop ? "busiest" : "worst", kinds), scale_of(name, "1"),
             worst));
  }
  return section;
}

}  // namespace evram::output
