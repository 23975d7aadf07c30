#include "sim/output/page/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/model/law.hpp"

namespace evram::output {
namespace {

using svg::Point;
using Style = Series::Style;

constexpr double width = 400, height = 250, top = 10, bottom = height - 42, right = width - 22;
constexpr double letter = 7;  // the width of a digit, with a little to spare

struct Extent {
  double least = std::numeric_limits<double>::infinity(), most = -std::numeric_limits<double>::infinity();

  void include(std::initializer_list<double> values) {
    for (const double value : values)
      if (std::isfinite(value)) least = std::min(least, value), most = std::max(most, value);
  }

  svg::Axis axis(const Scale& scale, double from, double to) const {
    return {least * scale.factor, most * scale.factor, from, to, scale.logarithmic};
  }
};

double widest_label(const svg::Axis& axis) {
  std::size_t longest = 0;
  for (const double tick : axis.ticks()) longest = std::max(longest, axis.label(tick).size());
  return letter * static_cast<double>(longest);
}

/// Those that have room for a label.
std::vector<double> labelled_ticks(const svg::Axis& axis) {
  std::vector<double> ticks;
  for (const double tick : axis.ticks())
    if (ticks.empty() || axis(tick) - axis(ticks.back()) > widest_label(axis) + letter) ticks.push_back(tick);
  return ticks;
}

/// Leaves room for half of the last label.
svg::Axis horizontal_axis(const Extent& extent, const Scale& scale, double left) {
  return extent.axis(scale, left, std::min(right, width - 0.55 * widest_label(extent.axis(scale, 0, 1))));
}

/// Two axes, and the place of a value between them.
class Frame {
 public:
  Frame(const Scale& x, const Scale& y, const Extent& across, const Extent& up)
      : x_(x),
        y_(y),
        up_(up.axis(y, bottom, top)),
        left_(26 + widest_label(up_)),
        across_(horizontal_axis(across, x, left_)) {}

  Point operator()(double x, double y) const {
    const double slots = static_cast<double>(x_.categories.size());
    return {slots > 0 ? std::lerp(left_, right, (x + 0.5) / slots) : across_(x * x_.factor), up_(y * y_.factor)};
  }

  std::string level(double y) const {
    const double at = (*this)(1, y).y;
    return svg::line({left_, at}, {right, at}, svg::vermilion, 1.5, true);
  }

  std::string axes() const {
    std::string shapes;
    for (const double tick : up_.ticks())
      shapes += svg::line({left_, up_(tick)}, {right, up_(tick)}, svg::rule) +
                svg::text({left_ - 6, up_(tick) + 4}, up_.label(tick), "end");
    const auto mark = [&](double x, const std::string& label) {
      shapes += svg::line({x, bottom}, {x, bottom + 4}, svg::grey) + svg::text({x, bottom + 17}, label);
    };
    const int slots = static_cast<int>(x_.categories.size()), stride = (slots + 11) / 12;
    for (int i = 0; i < slots; i += stride)
      mark((*this)(i, 0).x, svg::shorten(x_.categories[i], std::max(3, 46 * stride / slots)));
    for (const double tick : slots > 0 ? std::vector<double>() : labelled_ticks(across_))
      mark(across_(tick), across_.label(tick));
    return shapes + svg::line({left_, bottom}, {right, bottom}, svg::grey) +
           svg::text({(left_ + right) / 2, height - 6}, svg::shorten(x_.title, 48)) +
           svg::text({12, (top + bottom) / 2}, svg::shorten(y_.title, 32), "middle", true);
  }

 private:
  const Scale &x_, &y_;
  svg::Axis up_;
  double left_;
  svg::Axis across_;
};

std::string marker(const Series& series, Point at) {
  if (series.style == Style::ring) return svg::dot(at, 6, series.colour, true);
  return svg::dot(at, series.style == Style::dots ? 3.2 : series.style == Style::band ? 2.4 : 1.8, series.colour);
}

std::string draw(const Series& series, const Frame& frame) {
  std::vector<Point> middle, outline;
  std::string markers;
  for (const auto& [x, y, low, high] : series.data) {
    if (!std::isfinite(x) || !std::isfinite(y)) continue;
    middle.push_back(frame(x, y));
    if (series.style != Style::band || series.data.size() <= 30) markers += marker(series, middle.back());
    if (!std::isfinite(high - low)) continue;
    outline.insert(outline.begin() + std::ssize(outline) / 2, {frame(x, high), frame(x, low)});
    if (series.style == Style::dots || series.data.size() == 1)
      markers += svg::line(frame(x, low), frame(x, high), series.colour, 1.5);
  }
  if (series.style == Style::dashes) return svg::polyline(middle, series.colour, 1.5, true);
  if (series.style != Style::band) return markers;
  return svg::area(outline, series.colour) + svg::polyline(middle, series.colour, 2) + markers;
}

Figure::Key key_of(const Series& series) {
  const bool dashes = series.style == Style::dashes;
  std::string shapes = dashes ? "" : marker(series, {11, 7});
  if (dashes || series.style == Style::band) shapes += svg::line({0, 7}, {22, 7}, series.colour, 2, dashes);
  return {series.name, svg::picture(22, 14, "", shapes)};
}

}  // namespace

Scale scale_of(const std::string& name, const std::string& unit) {
  if (unit == "1" || unit == "points") return {fmt::format("{} ({})", name, unit == "1" ? "%" : "% points"), 100};
  if (unit.empty() || unit == "count" || unit == "money") return {name};
  const std::size_t slash = unit.find('/');
  const bool bare = unit.starts_with("1/") || unit.starts_with("money/") || slash == 0;
  return {fmt::format("{} ({})", name, bare ? "per " + unit.substr(slash + 1) : unit)};
}

Scale time_scale(const std::string& name, double longest) {
  if (longest > 2 * model::hours_per_year) return {name + " (years)", 1 / model::hours_per_year};
  return longest > 96 ? Scale{name + " (days)", 1.0 / 24} : Scale{name + " (h)"};
}

Figure::Key swatch(const std::string& label, svg::Colour colour) {
  return {label, svg::picture(12, 12, "", svg::box({0, 0}, {12, 12}, colour))};
}

Figure plot(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series,
            std::optional<double> goal) {
  Extent across, up;
  for (const Series& each : series)
    for (const Datum& datum : each.data) across.include({datum.x}), up.include({datum.y, datum.low, datum.high});
  if (goal) up.include({*goal});
  // A flat curve would otherwise be magnified until its noise looked like a trend.
  for (const Series& each : series)
    for (const Datum& datum : each.data)
      if (each.style == Style::band && datum.low > 0 && datum.high - datum.low > (up.most - up.least) / 4)
        up.include({std::max(0.0, datum.y - 3 * (datum.high - datum.low))});
  const Frame frame(x, y, across, up);
  Figure figure{title};
  std::string shapes = frame.axes() + (goal ? frame.level(*goal) : "");
  for (const Series& each : series) {
    shapes += draw(each, frame);
    if (!each.name.empty() && !each.data.empty()) figure.legend.push_back(key_of(each));
  }
  if (goal) figure.legend.push_back(key_of({"goal", Style::dashes, svg::vermilion}));
  figure.svg = svg::picture(width, height, title, shapes);
  return figure;
}

Figure columns(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series) {
  const std::vector<Datum>& first = series.front().data;
  const double reach = (first.size() > 1 ? first[1].x - first[0].x : 1) * (x.categories.empty() ? 0.47 : 0.38);
  std::vector<std::vector<double>> levels(1, std::vector<double>(first.size()));
  for (const Series& each : series) {
    levels.push_back(levels.back());
    for (std::size_t i = 0; i < first.size(); ++i) levels.back()[i] += std::max(0.0, each.data[i].y);
  }
  const Frame frame(x, y, {first.front().x - reach, first.back().x + reach}, {0, std::ranges::max(levels.back())});
  Figure figure{title};
  std::string shapes = frame.axes();
  for (std::size_t k = 0; k < series.size(); ++k) {
    for (std::size_t i = 0; i < first.size(); ++i)
      shapes += svg::box(frame(first[i].x - reach, levels[k][i]), frame(first[i].x + reach, levels[k + 1][i]),
                         series[k].colour);
    if (!series[k].name.empty()) figure.legend.push_back(swatch(series[k].name, series[k].colour));
  }
  figure.svg = svg::picture(width, height, title, shapes);
  return figure;
}

Figure histogram(const std::string& title, const Scale& x, const std::string& counted, std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  Extent extent;
  for (const double value : values) extent.include({value});
  const svg::Axis span(extent.least, extent.most, 0, 1);
  const int bins = static_cast<int>(span.ticks().size() - 1) * (values.size() < 100 ? 2 : 5);
  Series counts{"", Style::band, svg::blue};
  for (int i = 0; i < bins; ++i)
    counts.data.push_back({std::lerp(span.ticks().front(), span.ticks().back(), (i + 0.5) / bins), 0});
  for (const double value : values)
    counts.data[std::clamp(static_cast<int>(span(value) * bins), 0, bins - 1)].y += 1.0 / std::ssize(values);
  return columns(title, x, scale_of("share of " + counted, "1"), {counts});
}

Figure bars(const std::string& title, const Scale& scale, const std::vector<Bar>& list) {
  Extent extent{0, 0};
  for (const Bar& bar : list) extent.include({bar.value, bar.low, bar.high});
  const svg::Axis axis = horizontal_axis(extent, scale, extent.least < 0 ? 28 : 5);
  const auto x = [&](double value) { return axis(value * scale.factor); };
  std::string shapes, grid;
  double y = 0;
  for (const Bar& bar : list) {
    if (!bar.label.empty()) {
      const int room = 56 - static_cast<int>(bar.text.size());
      shapes += svg::text({2, y + 17}, svg::shorten(bar.label, std::max(room, 12)), "start") +
                svg::text({width - 2, y + 17}, bar.text, "end");
      y += 22;
    }
    for (const double tick : axis.ticks())
      grid += svg::line({axis(tick), y - 1}, {axis(tick), y + 12}, tick == 0 ? svg::grey : svg::rule);
    if (std::isfinite(bar.value)) shapes += svg::box({x(0), y}, {x(bar.value), y + 11}, bar.colour);
    if (std::isfinite(bar.high - bar.low))
      shapes += svg::line({x(bar.low), y + 5.5}, {x(bar.high), y + 5.5}, svg::black, 1.5);
    y += 13;
  }
  for (const double tick : labelled_ticks(axis)) grid += svg::text({axis(tick), y + 16}, axis.label(tick));
  grid += svg::text({width / 2, y + 34}, svg::shorten(scale.title, 56));
  return {title, svg::picture(width, y + 40, title, grid + shapes)};
}

Figure strip(const std::string& title, const std::vector<Bar>& parts) {
  const svg::Axis axis(0, 100, 8, width - 20);
  Figure figure{title};
  std::string shapes;
  double reached = 0;
  for (const Bar& part : parts) {
    if (!(part.value > 0)) continue;
    shapes += svg::box({axis(reached), 4}, {axis(reached + 100 * part.value), 44}, part.colour);
    reached += 100 * part.value;
    figure.legend.push_back(swatch(part.label + " " + part.text, part.colour));
  }
  for (const double tick : axis.ticks())
    shapes += svg::line({axis(tick), 44}, {axis(tick), 48}, svg::grey) +
              svg::text({axis(tick), 62}, axis.label(tick) + (tick > 0 ? " %" : ""));
  figure.svg = svg::picture(width, 68, title, shapes);
  return figure;
}

}  // namespace evram::output
