#include "sim/output/page/layout.hpp"

#include <algorithm>
#include <cmath>

namespace evram::output {
namespace {

constexpr double digit_width = 7;  // in pixels, with a little to spare

}  // namespace

void Extent::include(std::initializer_list<double> values) {
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    least = std::min(least, value);
    most = std::max(most, value);
  }
}

svg::Axis Extent::axis(const Scale& scale, double from_pixel, double to_pixel) const {
  return {least * scale.factor, most * scale.factor, from_pixel, to_pixel, scale.logarithmic};
}

double widest_label(const svg::Axis& axis) {
  std::size_t longest = 0;
  for (const double tick : axis.ticks()) longest = std::max(longest, axis.label(tick).size());
  return digit_width * static_cast<double>(longest);
}

std::vector<double> labelled_ticks(const svg::Axis& axis) {
  const double least_distance = widest_label(axis) + digit_width;
  std::vector<double> ticks;
  for (const double tick : axis.ticks())
    if (ticks.empty() || axis.pixel(tick) - axis.pixel(ticks.back()) > least_distance) ticks.push_back(tick);
  return ticks;
}

svg::Axis horizontal_axis(const Extent& extent, const Scale& scale, double left) {
  // A label is centred on its tick, so half of the last one lies beyond the axis.
  const double overhang = 0.55 * widest_label(extent.axis(scale, 0, 1));
  return extent.axis(scale, left, std::min(chart_right, chart_width - overhang));
}

}  // namespace evram::output
