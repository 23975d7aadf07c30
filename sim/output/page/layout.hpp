// What the kinds of chart share: their width, and how their axes make room for labels.
#pragma once

#include <initializer_list>
#include <limits>
#include <vector>

#include "sim/output/page/axis.hpp"
#include "sim/output/page/charts.hpp"

namespace evram::output {

// These are in pixels.
inline constexpr double chart_width = 400;
inline constexpr double chart_right = chart_width - 22;  // where a horizontal axis ends, at the furthest

/// The range of the finite values that have been included.
struct Extent {
  double least = std::numeric_limits<double>::infinity();
  double most = -std::numeric_limits<double>::infinity();

  void include(std::initializer_list<double> values);
  svg::Axis axis(const Scale& scale, double from_pixel, double to_pixel) const;
};

/// Returns the width in pixels of the axis's longest label.
double widest_label(const svg::Axis& axis);

/// Returns the ticks of a horizontal axis that can be labelled without their labels touching.
std::vector<double> labelled_ticks(const svg::Axis& axis);

/// Makes an axis that starts at `left`, and ends early enough for its last label to fit in the chart.
svg::Axis horizontal_axis(const Extent& extent, const Scale& scale, double left);

}  // namespace evram::output
