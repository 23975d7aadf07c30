// The charts that have two axes: plots, stacked columns and histograms.
#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/output/page/charts.hpp"
#include "sim/output/page/layout.hpp"

namespace evram::output {
namespace {

using svg::Point;
using Style = Series::Style;

// These are in pixels.
constexpr double plot_height = 250;
constexpr double plot_top = 10;
constexpr double plot_bottom = plot_height - 42;

/// The two axes of a chart, which give each value its place in the picture. The scales must outlive it.
class PlotArea {
 public:
  PlotArea(const Scale& x_scale, const Scale& y_scale, const Extent& x_extent, const Extent& y_extent)
      : x_scale_(x_scale),
        y_scale_(y_scale),
        y_axis_(y_extent.axis(y_scale, plot_bottom, plot_top)),
        left_(26 + widest_label(y_axis_)),
        x_axis_(horizontal_axis(x_extent, x_scale, left_)) {}

  Point pixel(double x, double y) const { return {x_pixel(x), y_pixel(y)}; }

  std::string goal_line(double y) const {
    return svg::line({left_, y_pixel(y)}, {chart_right, y_pixel(y)}, svg::vermilion, 1.5, true);
  }

  std::string axes() const {
    std::string shapes = y_grid();
    shapes += x_scale_.categories.empty() ? number_ticks() : category_ticks();
    shapes += svg::line({left_, plot_bottom}, {chart_right, plot_bottom}, svg::grey);
    shapes += svg::text({(left_ + chart_right) / 2, plot_height - 6}, svg::shorten(x_scale_.title, 48));
    shapes += svg::text({12, (plot_top + plot_bottom) / 2}, svg::shorten(y_scale_.title, 32), "middle", true);
    return shapes;
  }

 private:
  double x_pixel(double x) const {
    if (x_scale_.categories.empty()) return x_axis_.pixel(x * x_scale_.factor);
    return std::lerp(left_, chart_right, (x + 0.5) / static_cast<double>(x_scale_.categories.size()));
  }

  double y_pixel(double y) const { return y_axis_.pixel(y * y_scale_.factor); }

  std::string y_grid() const {
    std::string shapes;
    for (const double tick : y_axis_.ticks()) {
      const double y = y_axis_.pixel(tick);
      shapes += svg::line({left_, y}, {chart_right, y}, svg::light_grey);
      shapes += svg::text({left_ - 6, y + 4}, y_axis_.label(tick), "end");
    }
    return shapes;
  }

  static std::string x_tick(double x, const std::string& label) {
    return svg::line({x, plot_bottom}, {x, plot_bottom + 4}, svg::grey) + svg::text({x, plot_bottom + 17}, label);
  }

  std::string number_ticks() const {
    std::string shapes;
    for (const double tick : labelled_ticks(x_axis_)) shapes += x_tick(x_axis_.pixel(tick), x_axis_.label(tick));
    return shapes;
  }

  /// Labels at most 12 of the categories, and shares the width of the axis among those labels.
  std::string category_ticks() const {
    const int count = static_cast<int>(x_scale_.categories.size());
    const int stride = (count + 11) / 12;
    const int characters = std::max(3, 46 * stride / count);
    std::string shapes;
    for (int i = 0; i < count; i += stride)
      shapes += x_tick(x_pixel(i), svg::shorten(x_scale_.categories[i], characters));
    return shapes;
  }

  const Scale& x_scale_;
  const Scale& y_scale_;
  svg::Axis y_axis_;
  double left_;  // the pixel at which the x axis starts, after the labels of the y axis
  svg::Axis x_axis_;
};

std::string marker(const Series& series, Point at) {
  switch (series.style) {
    case Style::ring: return svg::dot(at, 6, series.colour, true);
    case Style::dots: return svg::dot(at, 3.2, series.colour);
    case Style::band: return svg::dot(at, 2.4, series.colour);
    default: return svg::dot(at, 1.8, series.colour);
  }
}

std::string draw_series(const Series& series, const PlotArea& area) {
  const bool has_markers = series.style != Style::band || series.data.size() <= 30;
  const bool has_error_bars = series.style == Style::dots || series.data.size() == 1;
  std::vector<Point> line;
  std::vector<Point> band;  // forwards along the upper bounds, then back along the lower ones
  std::string markers;
  for (const auto& [x, y, low, high] : series.data) {
    if (!std::isfinite(x) || !std::isfinite(y)) continue;
    line.push_back(area.pixel(x, y));
    if (has_markers) markers += marker(series, line.back());
    if (!std::isfinite(high - low)) continue;
    band.insert(band.begin() + std::ssize(band) / 2, {area.pixel(x, high), area.pixel(x, low)});
    if (has_error_bars) markers += svg::line(area.pixel(x, low), area.pixel(x, high), series.colour, 1.5);
  }
  if (series.style == Style::dashes) return svg::polyline(line, series.colour, 1.5, true);
  if (series.style != Style::band) return markers;
  return svg::shaded_area(band, series.colour) + svg::polyline(line, series.colour, 2) + markers;
}

Figure::Key legend_key(const Series& series) {
  const bool is_dashed = series.style == Style::dashes;
  std::string shapes = is_dashed ? "" : marker(series, {11, 7});
  if (is_dashed || series.style == Style::band) shapes += svg::line({0, 7}, {22, 7}, series.colour, 2, is_dashed);
  return {series.name, svg::picture(22, 14, "", shapes)};
}

/// Extends the y axis downwards where a band would fill more than a quarter of it. Otherwise a flat curve would be
/// magnified until its noise looked like a trend.
void widen_for_noise(Extent& y_extent, const Series& series) {
  for (const Datum& datum : series.data) {
    const double band_width = datum.high - datum.low;
    if (datum.low > 0 && band_width > (y_extent.most - y_extent.least) / 4)
      y_extent.include({std::max(0.0, datum.y - 3 * band_width)});
  }
}

/// Returns the heights at which stacked series meet. Series k lies between rows k and k + 1.
std::vector<std::vector<double>> stacked_heights(const std::vector<Series>& series) {
  const std::size_t column_count = series.front().data.size();
  std::vector<std::vector<double>> heights(1, std::vector<double>(column_count));
  for (const Series& each : series) {
    assert(each.data.size() == column_count);
    heights.push_back(heights.back());
    for (std::size_t i = 0; i < column_count; ++i) heights.back()[i] += std::max(0.0, each.data[i].y);
  }
  return heights;
}

}  // namespace

Figure plot(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series,
            std::optional<double> goal) {
  Extent x_extent;
  Extent y_extent;
  for (const Series& each : series) {
    for (const Datum& datum : each.data) {
      x_extent.include({datum.x});
      y_extent.include({datum.y, datum.low, datum.high});
    }
  }
  if (goal) y_extent.include({*goal});
  for (const Series& each : series)
    if (each.style == Style::band) widen_for_noise(y_extent, each);

  const PlotArea area(x, y, x_extent, y_extent);
  Figure figure{title};
  std::string shapes = area.axes();
  if (goal) shapes += area.goal_line(*goal);
  for (const Series& each : series) {
    shapes += draw_series(each, area);
    if (!each.name.empty() && !each.data.empty()) figure.legend.push_back(legend_key(each));
  }
  if (goal) figure.legend.push_back(legend_key({"goal", Style::dashes, svg::vermilion}));
  figure.svg = svg::picture(chart_width, plot_height, title, shapes);
  return figure;
}

Figure stacked_columns(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series) {
  assert(!series.empty() && !series.front().data.empty());
  const std::vector<Datum>& columns = series.front().data;
  const double spacing = columns.size() > 1 ? columns[1].x - columns[0].x : 1;
  const double half_width = spacing * (x.categories.empty() ? 0.47 : 0.38);
  const std::vector<std::vector<double>> heights = stacked_heights(series);
  const Extent x_extent{columns.front().x - half_width, columns.back().x + half_width};
  const Extent y_extent{0, std::ranges::max(heights.back())};

  const PlotArea area(x, y, x_extent, y_extent);
  Figure figure{title};
  std::string shapes = area.axes();
  for (std::size_t k = 0; k < series.size(); ++k) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Point bottom_left = area.pixel(columns[i].x - half_width, heights[k][i]);
      const Point top_right = area.pixel(columns[i].x + half_width, heights[k + 1][i]);
      shapes += svg::box(bottom_left, top_right, series[k].colour);
    }
    if (!series[k].name.empty()) figure.legend.push_back(swatch(series[k].name, series[k].colour));
  }
  figure.svg = svg::picture(chart_width, plot_height, title, shapes);
  return figure;
}

Figure histogram(const std::string& title, const Scale& x, const std::string& counted, std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  Extent extent;
  for (const double value : values) extent.include({value});

  // The bins divide the steps of an axis, so that their edges are round. This axis maps the values to between 0 and 1.
  const svg::Axis axis(extent.least, extent.most, 0, 1);
  const int bins_per_step = values.size() < 100 ? 2 : 5;
  const int bin_count = static_cast<int>(axis.ticks().size() - 1) * bins_per_step;
  Series shares{"", Style::band, svg::blue};
  for (int i = 0; i < bin_count; ++i)
    shares.data.push_back({std::lerp(axis.ticks().front(), axis.ticks().back(), (i + 0.5) / bin_count), 0});
  for (const double value : values) {
    const int bin = std::clamp(static_cast<int>(axis.pixel(value) * bin_count), 0, bin_count - 1);
    shares.data[bin].y += 1.0 / std::ssize(values);
  }
  return stacked_columns(title, x, scale_of("share of " + counted, "1"), {shares});
}

}  // namespace evram::output
