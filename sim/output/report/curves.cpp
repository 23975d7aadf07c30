// Curves, with those of several subjects in one plot.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "sim/output/page/common.hpp"
#include "sim/output/report/parts.hpp"
#include "sim/output/text/metrics.hpp"

namespace evram::output {
namespace {

using model::Axis;
using study::Outcome;
using study::Result;
using Style = Series::Style;

std::string caption_of(const Outcome& outcome, const std::vector<const Result*>& curves) {
  const Result& curve = *curves.front();
  const auto is_maintained = [&](const Result* each) {
    return has_maintenance(*outcome.scenario->fleets[each->subject].vehicle);
  };
  if (curve.name == "reliability_at" && std::ranges::any_of(curves, is_maintained))
    return "The chance that a vehicle has not yet been down, for a fault or for maintenance.";
  static const std::map<std::string, std::string> captions{
      {"availability_at", "The chance that a vehicle is in service at each time."},
      {"reliability_at", "The chance that a vehicle has not yet broken down."},
      {"maintainability", "The share of breakdowns that are over within each time."},
      {"waited_within", "The share of those served who waited no longer than each time."},
      {"ride_through", "The chance of riding through an outage of each length."}};
  return captions.contains(curve.name) ? captions.at(curve.name) : "";
}

bool is_cumulative(const Result& curve) { return curve.name == "maintainability" || curve.name == "waited_within"; }
bool has_label(const Result& result) { return !result.label().empty(); }

bool is_worth_drawing(const Outcome& outcome, const Result& curve) {
  using Form = study::Estimate::Form;
  const auto says_nothing = [](const study::Estimate& each) {
    return each.form == Form::settled || each.form == Form::undefined;
  };
  // With a timetable, a line through a few moments would show only the hours of the day on which they fall.
  const bool by_the_clock = curve.name == "availability_at" && outcome.scenario->fleets[curve.subject].timetable;
  if (outcome.axis(curve).size() < 2 || by_the_clock) return false;
  return outcome.simulated ? !std::ranges::all_of(curve.estimates, says_nothing) : !curve.exact.points.empty();
}

/// Past the duration within which everything seen was over, a cumulative curve has nothing more to say.
std::size_t points_to_draw(const Outcome& outcome, const std::vector<const Result*>& curves) {
  const Result& first = *curves.front();
  std::size_t count = outcome.axis(first).size();
  const auto is_over = [&](const Result* curve) { return observation_of(*curve, count - 2).value() > 1 - 1e-6; };
  while (is_cumulative(first) && count > 2 && std::ranges::all_of(curves, is_over)) --count;
  return count;
}

Figure plot_of(const Outcome& outcome, const std::vector<const Result*>& curves) {
  const Result& first = *curves.front();
  const auto axis = outcome.axis(first).first(points_to_draw(outcome, curves));
  std::vector<Series> series, exact;
  for (const Result* curve : curves) {
    const std::string name = has_label(first)    ? fmt::format("{} {}", model::label_kind(first.name), curve->label())
                             : curves.size() > 1 ? subject_name(*outcome.scenario, curve->kind, curve->subject)
                             : outcome.simulated ? "estimate, with its 95 % band"
                                                 : "exact";
    Series& own = series.emplace_back(Series{name, Style::band, static_cast<svg::Colour>(series.size())});
    const bool has_both = outcome.simulated && !curve->exact.points.empty();
    if (has_both) exact.push_back({exact.empty() ? "exact" : "", Style::dashes, svg::black});
    for (std::size_t i = 0; i < axis.size(); i += 1 + axis.size() / 400) {
      Datum datum = datum_of(axis[i], observation_of(*curve, i));
      if (is_cumulative(first) && i > 0) datum.low = std::fmax(datum.low, own.data.back().low);  // it cannot fall
      own.data.push_back(datum);
      if (has_both) exact.back().data.push_back({axis[i], curve->exact.points[i]});
    }
  }
  series.insert(series.end(), exact.begin(), exact.end());
  Scale x = first.axis == Axis::times ? time_scale("time", axis.back()) : Scale{"duration (h)"};
  x.logarithmic = first.axis == Axis::durations && axis.back() > 30 * axis.front();
  const std::string name = plain_name(first.stem());
  const std::string owner = curves.size() > 1 && !has_label(first) ? fmt::format("Each {}", singular(first.kind))
                                                                   : name_of(outcome, {first.kind, first.subject});
  Figure figure = plot(owner + ": " + name, x, scale_of(name, first.unit), series);
  figure.caption = caption_of(outcome, curves);
  return figure;
}

}  // namespace

std::vector<Figure> curves_of(const Outcome& outcome, const std::string& name) {
  std::map<std::pair<model::Kind, int>, std::vector<const Result*>> plots;
  for (const Subject subject : featured(outcome))
    for (const Result& curve : outcome.of(subject.kind, subject.index))
      if (curve.stem() == name && is_worth_drawing(outcome, curve))
        plots[{subject.kind, has_label(curve) ? subject.index : 0}].push_back(&curve);
  std::vector<Figure> figures;
  for (auto& [owner, curves] : plots) {
    const std::size_t count = curves.size();
    curves.resize(std::min<std::size_t>(count, svg::rule));  // one colour each
    figures.push_back(plot_of(outcome, curves));
    if (count > curves.size()) figures.back().caption = fmt::format("The first {} of {} curves.", curves.size(), count);
  }
  return figures;
}

Section curve_section(const Outcome& outcome) {
  Section section{"Availability, reliability and maintainability"};
  std::vector<std::string> taken{"waited_within", "ride_through"};  // by other sections
  for (const Result& result : outcome.results) {
    if (result.axis == Axis::none || result.name.starts_with("steady_") || std::ranges::count(taken, result.stem()) > 0)
      continue;
    std::ranges::move(curves_of(outcome, taken.emplace_back(result.stem())), std::back_inserter(section.figures));
  }
  return section;
}

}  // namespace evram::output
