#include "sim/output/page/svg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/output/page/page.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output::svg {
namespace {

std::string coordinates(const std::vector<Point>& points) {
  std::string list;
  for (const auto& [x, y] : points) list += fmt::format("{:.1f},{:.1f} ", x, y);
  return list;
}

/// 1, 2 or 5 times a power of ten.
double round_step(double least_step) {
  const double power = std::pow(10, std::floor(std::log10(least_step)));
  for (const double multiple : {1, 2, 5})
    if (multiple * power >= least_step * (1 - 1e-9)) return multiple * power;
  return 10 * power;
}

}  // namespace

std::string_view code(Colour colour) {
  constexpr std::array<std::string_view, 11> codes{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7",
                                                   "#f0e442", "#9aa3ab", "#1d2329", "#e1e5e9", "#eef5fa"};
  return codes[colour];
}

std::string line(Point from, Point to, Colour colour, double width, bool dashed) {
  return polyline({from, to}, colour, width, dashed);
}

std::string polyline(const std::vector<Point>& points, Colour colour, double width, bool dashed) {
  return fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)", coordinates(points),
                     code(colour), width, dashed ? R"( stroke-dasharray="5 4")" : "");
}

std::string area(const std::vector<Point>& points, Colour colour) {
  return fmt::format(R"(<polygon points="{}" fill="{}" opacity=".22"/>)", coordinates(points), code(colour));
}

std::string box(Point corner, Point opposite, Colour colour) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)",
                     std::min(corner.x, opposite.x), std::min(corner.y, opposite.y), std::abs(opposite.x - corner.x),
                     std::abs(opposite.y - corner.y), code(colour));
}

std::string frame(Point corner, Point opposite) {
  return fmt::format(R"(<g stroke="{}">{}</g>)", code(blue), box(corner, opposite, pale));
}

std::string moved(Point by, const std::string& shapes) {
  return fmt::format(R"svg(<g transform="translate({:.1f} {:.1f})">{}</g>)svg", by.x, by.y, shapes);
}

std::string dot(Point centre, double radius, Colour colour, bool hollow) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" {}="{}"/>)", centre.x, centre.y, radius,
                     hollow ? R"(fill="none" stroke-width="2" stroke)" : "fill", code(colour));
}

std::string text(Point at, std::string_view words, std::string_view anchor, bool upright) {
  return fmt::format(R"svg(<text transform="translate({:.1f} {:.1f}){}" text-anchor="{}">{}</text>)svg", at.x, at.y,
                     upright ? " rotate(-90)" : "", anchor, escape(words));
}

std::string shorten(std::string_view words, int characters) {
  std::vector<std::size_t> starts;  // of the characters of UTF-8
  for (std::size_t i = 0; i < words.size(); ++i)
    if ((words[i] & 0xC0) != 0x80) starts.push_back(i);
  if (std::ssize(starts) <= characters) return std::string(words);
  const int head = (characters - 1) / 2, tail = characters - 1 - head;
  return fmt::format("{}…{}", words.substr(0, starts[head]), words.substr(starts[starts.size() - tail]));
}

std::string picture(double width, double height, std::string_view description, const std::string& shapes) {
  const std::string role =
      description.empty() ? R"(aria-hidden="true")" : fmt::format(R"(role="img" aria-label="{}")", escape(description));
  return fmt::format(R"(<svg width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" {2}>{3}</svg>)", width,
                     height, role, shapes);
}

Axis::Axis(double least, double most, double from_pixel, double to_pixel, bool logarithmic)
    : logarithmic_(logarithmic && least > 0), from_(from_pixel), to_(to_pixel) {
  if (!(least <= most)) least = 0, most = 1;
  if (logarithmic_) least = std::log10(least), most = std::log10(most);
  if (most - least <= 1e-11 * std::abs(most)) {
    const double margin = most == 0 ? 1 : std::abs(most) / 10;
    least -= most > 0 ? margin : 0, most += most > 0 ? 0 : margin;
  }
  step_ = std::max(round_step((most - least) / 5), logarithmic_ ? 1.0 : 0.0);
  const double first = std::floor(least / step_ + 1e-9), last = std::ceil(most / step_ - 1e-9);
  for (int i = 0; i <= std::max(1.0, last - first); ++i)
    ticks_.push_back(logarithmic_ ? std::pow(10, (first + i) * step_) : (first + i) * step_);
}

double Axis::operator()(double value) const {
  const auto along = [&](double number) { return logarithmic_ ? std::log10(number) : number; };
  const double start = along(ticks_.front());
  return std::lerp(from_, to_, (along(value) - start) / (along(ticks_.back()) - start));
}

std::string Axis::label(double tick) const {
  if (tick == 0) return "0";
  const double size = std::abs(tick), step = logarithmic_ ? size : step_;
  const std::string sign = tick < 0 ? "−" : "";
  if (size >= 1e12 || (size < 1e-4 && step < 1e-5)) return fmt::format("{}{:.3g}", sign, size);
  const double largest = std::max(-ticks_.front(), ticks_.back());
  if (step >= 1e3 && largest >= 1e6 && largest < 1e6 * step / 10) return fmt::format("{}{:g}M", sign, size / 1e6);
  if (step >= 100 && largest >= 1e5 && largest < 1e6) return fmt::format("{}{:g}k", sign, size / 1e3);
  if (step >= 1) return sign + with_commas(std::llround(size));
  return fmt::format("{}{:.{}f}", sign, size, static_cast<int>(-std::floor(std::log10(step) + 1e-9)));
}

}  // namespace evram::output::svg
