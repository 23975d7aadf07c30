// Plots of curves, with those of several subjects in one plot.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "sim/output/page/common.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"

namespace evram::output {
namespace {

using model::Axis;
using study::Outcome;
using study::Result;
using Style = Series::Style;

/// The curves of one plot. They are all of the same measure.
using Curves = std::vector<const Result*>;

std::string caption_of(const Outcome& outcome, const Curves& curves) {
  const std::string& name = curves.front()->name;
  const auto is_maintained = [&](const Result* curve) {
    return has_maintenance(*outcome.scenario->fleets[curve->subject].vehicle);
  };
  if (name == "reliability_at" && std::ranges::any_of(curves, is_maintained))
    return "The chance that a vehicle has not yet been down, for a fault or for maintenance.";
  if (name == "reliability_at") return "The chance that a vehicle has not yet broken down.";
  if (name == "availability_at") return "The chance that a vehicle is in service at each time.";
  if (name == "maintainability") return "The share of breakdowns that are over within each time.";
  if (name == "waited_within") return "The share of those served who waited no longer than each time.";
  if (name == "ride_through") return "The chance of riding through an outage of each length.";
  return "";
}

bool is_cumulative(const Result& curve) { return curve.name == "maintainability" || curve.name == "waited_within"; }
bool has_label(const Result& result) { return !result.label().empty(); }

bool is_worth_drawing(const Outcome& outcome, const Result& curve) {
  // With a timetable, a line through a few moments would show only the hours of the day on which they fall.
  if (curve.name == "availability_at" && outcome.scenario->fleets[curve.subject].timetable) return false;
  if (outcome.axis(curve).size() < 2) return false;
  if (!outcome.simulated) return !curve.exact.points.empty();
  using Form = study::Estimate::Form;
  const auto is_informative = [](const study::Estimate& estimate) {
    return estimate.form != Form::settled && estimate.form != Form::undefined;
  };
  return std::ranges::any_of(curve.estimates, is_informative);
}

/// Returns the times at which to draw. Cumulative curves stop once they have all reached 1.
std::span<const double> times_to_draw(const Outcome& outcome, const Curves& curves) {
  const std::span<const double> times = outcome.axis(*curves.front());
  if (!is_cumulative(*curves.front())) return times;
  std::size_t count = times.size();
  const auto reaches_one_before_end = [&](const Result* curve) {
    return observation_of(*curve, count - 2).value() > 1 - 1e-6;
  };
  while (count > 2 && std::ranges::all_of(curves, reaches_one_before_end)) --count;
  return times.first(count);
}

/// A long curve is thinned to about 400 points, which is as many as a plot has pixels.
std::size_t thinning_stride(std::span<const double> times) { return 1 + times.size() / 400; }

std::vector<Datum> observed_data(const Result& curve, std::span<const double> times) {
  std::vector<Datum> data;
  for (std::size_t i = 0; i < times.size(); i += thinning_stride(times)) {
    Datum datum = datum_of(times[i], observation_of(curve, i));
    // A cumulative curve cannot fall, so an earlier lower bound holds here too.
    if (is_cumulative(curve) && i > 0) datum.low = std::fmax(datum.low, data.back().low);
    data.push_back(datum);
  }
  return data;
}

std::vector<Datum> exact_data(const Result& curve, std::span<const double> times) {
  std::vector<Datum> data;
  for (std::size_t i = 0; i < times.size(); i += thinning_stride(times))
    data.push_back({times[i], curve.exact.points[i]});
  return data;
}

/// Names a curve by what tells it from the others in its plot.
std::string legend_name(const Outcome& outcome, const Result& curve, bool is_alone) {
  if (has_label(curve)) return fmt::format("{} {}", model::label_kind(curve.name), curve.label());
  if (!is_alone) return subject_name(*outcome.scenario, curve.kind, curve.subject);
  return outcome.simulated ? "estimate, with its 95 % band" : "exact";
}

/// Returns a band for each curve, and then a dashed line for each estimated curve that also has exact values.
std::vector<Series> curve_series(const Outcome& outcome, const Curves& curves, std::span<const double> times) {
  std::vector<Series> series;
  for (const Result* curve : curves)
    series.push_back({legend_name(outcome, *curve, curves.size() == 1), Style::band, svg::series_colour(series.size()),
                      observed_data(*curve, times)});
  for (const Result* curve : curves) {
    if (!outcome.simulated || curve->exact.points.empty()) continue;
    const bool is_first_exact = series.size() == curves.size();  // one entry in the legend serves them all
    series.push_back({is_first_exact ? "exact" : "", Style::dashes, svg::black, exact_data(*curve, times)});
  }
  return series;
}

Scale curve_scale(Axis axis, std::span<const double> times) {
  if (axis == Axis::times) return time_scale("time", times.back());
  return {.title = "duration (h)", .logarithmic = times.back() > 30 * times.front()};
}

Figure curve_plot(const Outcome& outcome, const Curves& curves) {
  const Result& first = *curves.front();
  const std::span<const double> times = times_to_draw(outcome, curves);
  const std::string name = plain_name(first.stem());
  const bool has_several_subjects = curves.size() > 1 && !has_label(first);
  const std::string title =
      has_several_subjects ? fmt::format("Each {}: {}", singular(first.kind), name) : title_for(outcome, first, name);
  Figure figure =
      plot(title, curve_scale(first.axis, times), scale_of(name, first.unit), curve_series(outcome, curves, times));
  figure.caption = caption_of(outcome, curves);
  return figure;
}

}  // namespace

std::vector<Figure> curves_of(const Outcome& outcome, const std::string& name) {
  std::map<std::pair<model::Kind, int>, Curves> plots;  // by kind, and also by subject if the curves have labels
  for (const Subject subject : featured_subjects(outcome))
    for (const Result& curve : outcome.of(subject.kind, subject.index))
      if (curve.stem() == name && is_worth_drawing(outcome, curve))
        plots[{subject.kind, has_label(curve) ? subject.index : 0}].push_back(&curve);

  std::vector<Figure> figures;
  for (auto& [owner, curves] : plots) {
    const std::size_t count = curves.size();
    curves.resize(std::min(count, svg::series_colour_count));
    figures.push_back(curve_plot(outcome, curves));
    if (count > curves.size()) figures.back().caption = fmt::format("The first {} of {} curves.", curves.size(), count);
  }
  return figures;
}

Section curve_section(const Outcome& outcome) {
  Section section{"Availability, reliability and maintainability"};
  std::set<std::string> drawn{"waited_within", "ride_through"};  // the sections on waits and energy draw these two
  for (const Result& result : outcome.results) {
    if (result.axis == Axis::none || result.name.starts_with("steady_") || drawn.contains(result.stem())) continue;
    drawn.insert(result.stem());
    for (Figure& figure : curves_of(outcome, result.stem())) section.figures.push_back(std::move(figure));
  }
  return section;
}

}  // namespace evram::output
