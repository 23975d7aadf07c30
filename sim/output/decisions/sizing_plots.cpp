// The plots of the designs that `evram size` tried.
#include <algorithm>
#include <functional>

#include "sim/output/decisions/sizing.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"

namespace evram::output {
namespace {

using model::Search;
using study::Design;
using study::Sizing;
using Style = Series::Style;

/// A search with no cost is plotted against its one varied key.
Scale cost_scale(const Search& search) {
  if (!search.has_cost()) return scale_of(search.variations.front());
  return scale_of("cost", search.cost ? search.cost->unit : "");
}

/// Returns a design's position on that scale. A search for the largest value takes minus the value as its cost.
double cost_position(const Search& search, const Design& design) {
  return search.largest ? -design.cost.value() : design.cost.value();
}

/// Whether there are too many designs for large dots and error bars.
bool is_crowded(const Sizing& sizing) { return sizing.designs.size() > 60; }

/// The designs are thinned to about 4,000, which is more than a picture can show.
std::size_t design_stride(const Sizing& sizing) { return 1 + sizing.designs.size() / 4000; }

Datum design_datum(const Sizing& sizing, double x, const study::Observation& observation) {
  // The bound on what was never seen is so wide that it would flatten the rest of the plot. The table shows it.
  const bool is_unseen = observation.estimate && observation.estimate->form == study::Estimate::Form::unseen;
  if (is_crowded(sizing) || is_unseen) return {x, observation.value()};
  return datum_of(x, observation);
}

/// Plots what `observed` gives for each design: in `marked` if `is_marked` holds for its index, and otherwise in
/// `rest`. The answer gets a ring.
std::vector<Series> design_series(const Search& search, const Sizing& sizing, Series rest, Series marked,
                                  const std::function<bool(std::size_t)>& is_marked,
                                  const std::function<study::Observation(const Design&)>& observed) {
  for (std::size_t i = 0; i < sizing.designs.size(); i += design_stride(sizing)) {
    const Design& design = sizing.designs[i];
    Series& group = is_marked(i) ? marked : rest;
    group.data.push_back(design_datum(sizing, cost_position(search, design), observed(design)));
  }
  std::vector<Series> series{rest, marked};
  if (sizing.best) {
    const Design& best = sizing.designs[*sizing.best];
    series.push_back({"the answer", Style::ring, svg::black, {{cost_position(search, best), observed(best).value()}}});
  }
  return series;
}

}  // namespace

Figure goal_plot(const Search& search, const Sizing& sizing, std::size_t goal) {
  const Style style = is_crowded(sizing) ? Style::specks : Style::dots;
  const Series missing{"misses a goal", style, svg::orange};
  const Series meeting{"meets the goals", style, svg::blue};
  const auto meets = [&](std::size_t i) { return sizing.designs[i].meets; };
  const auto observed = [&](const Design& design) { return design.goals[goal]; };
  const std::vector<Series> series = design_series(search, sizing, missing, meeting, meets, observed);
  const model::Metric& metric = search.goals[goal].metric;
  return plot(metric_name(metric), cost_scale(search), scale_of(metric), series, search.goals[goal].level);
}

Figure trade_off_plot(const Search& search, const Sizing& sizing, std::size_t trade_off) {
  const Series beaten{"beaten by another", Style::specks, svg::grey};
  const Series unbeaten{"unbeaten", Style::dots, svg::blue};
  const auto is_on_front = [&](std::size_t i) { return std::ranges::count(sizing.front, static_cast<int>(i)) > 0; };
  const auto observed = [&](const Design& design) { return design.trade_offs[trade_off]; };
  const std::vector<Series> series = design_series(search, sizing, beaten, unbeaten, is_on_front, observed);
  const model::Metric& metric = search.trade_offs[trade_off].metric;
  return plot(metric_name(metric), cost_scale(search), scale_of(metric), series);
}

}  // namespace evram::output
