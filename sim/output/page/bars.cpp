// The charts of horizontal bars.
#include <algorithm>
#include <cmath>

#include "sim/output/page/charts.hpp"
#include "sim/output/page/layout.hpp"

namespace evram::output {
namespace {

// In these three functions, `y` is the pixel at the top of what is drawn.

/// Writes the label on the left and the value on the right. The label is shortened to fit beside the value.
std::string bar_heading(const Bar& bar, double y) {
  const int characters = std::max(56 - static_cast<int>(bar.text.size()), 12);
  return svg::text({2, y + 17}, svg::shorten(bar.label, characters), "start") +
         svg::text({chart_width - 2, y + 17}, bar.text, "end");
}

/// Draws the grid behind one bar only, so that it does not run through the headings.
std::string bar_grid(const svg::Axis& axis, double y) {
  std::string shapes;
  for (const double tick : axis.ticks()) {
    const double x = axis.pixel(tick);
    shapes += svg::line({x, y - 1}, {x, y + 12}, tick == 0 ? svg::grey : svg::light_grey);
  }
  return shapes;
}

std::string draw_bar(const Bar& bar, const svg::Axis& axis, const Scale& scale, double y) {
  const auto x = [&](double value) { return axis.pixel(value * scale.factor); };
  std::string shapes;
  if (std::isfinite(bar.value)) shapes += svg::box({x(0), y}, {x(bar.value), y + 11}, bar.colour);
  if (std::isfinite(bar.high - bar.low))
    shapes += svg::line({x(bar.low), y + 5.5}, {x(bar.high), y + 5.5}, svg::black, 1.5);
  return shapes;
}

}  // namespace

Figure bar_chart(const std::string& title, const Scale& scale, const std::vector<Bar>& bars) {
  constexpr double heading_height = 22;
  constexpr double bar_height = 13;
  Extent extent{0, 0};
  for (const Bar& bar : bars) extent.include({bar.value, bar.low, bar.high});
  const svg::Axis axis = horizontal_axis(extent, scale, extent.least < 0 ? 28 : 5);

  std::string background;
  std::string foreground;
  double y = 0;
  for (const Bar& bar : bars) {
    if (!bar.label.empty()) {
      foreground += bar_heading(bar, y);
      y += heading_height;
    }
    background += bar_grid(axis, y);
    foreground += draw_bar(bar, axis, scale, y);
    y += bar_height;
  }
  for (const double tick : labelled_ticks(axis)) background += svg::text({axis.pixel(tick), y + 16}, axis.label(tick));
  background += svg::text({chart_width / 2, y + 34}, svg::shorten(scale.title, 56));
  return {title, svg::picture(chart_width, y + 40, title, background + foreground)};
}

Figure divided_bar(const std::string& title, const std::vector<Bar>& parts) {
  const svg::Axis axis(0, 100, 8, chart_width - 20);
  Figure figure{title};
  std::string shapes;
  double start = 0;  // in per cent
  for (const Bar& part : parts) {
    if (!(part.value > 0)) continue;
    const double end = start + 100 * part.value;
    shapes += svg::box({axis.pixel(start), 4}, {axis.pixel(end), 44}, part.colour);
    figure.legend.push_back(swatch(part.label + " " + part.text, part.colour));
    start = end;
  }
  for (const double tick : axis.ticks()) {
    const double x = axis.pixel(tick);
    shapes += svg::line({x, 44}, {x, 48}, svg::grey);
    shapes += svg::text({x, 62}, axis.label(tick) + (tick > 0 ? " %" : ""));
  }
  figure.svg = svg::picture(chart_width, 68, title, shapes);
  return figure;
}

}  // namespace evram::output
