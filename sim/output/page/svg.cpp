#include "sim/output/page/svg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "sim/output/page/page.hpp"

namespace evram::output::svg {
namespace {

std::string coordinates(const std::vector<Point>& points) {
  std::string list;
  for (const auto& [x, y] : points) list += fmt::format("{:.1f},{:.1f} ", x, y);
  return list;
}

std::string_view code(Colour colour) {
  constexpr std::array<std::string_view, 11> codes{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7",
                                                   "#f0e442", "#9aa3ab", "#1d2329", "#e1e5e9", "#eef5fa"};
  static_assert(codes.size() == pale_blue + 1);
  return codes[colour];
}

}  // namespace

Colour series_colour(std::size_t index) {
  assert(index < series_colour_count);
  return static_cast<Colour>(index);
}

std::string line(Point from, Point to, Colour colour, double width, bool dashed) {
  return polyline({from, to}, colour, width, dashed);
}

std::string polyline(const std::vector<Point>& points, Colour colour, double width, bool dashed) {
  return fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)", coordinates(points),
                     code(colour), width, dashed ? R"( stroke-dasharray="5 4")" : "");
}

std::string shaded_area(const std::vector<Point>& outline, Colour colour) {
  return fmt::format(R"(<polygon points="{}" fill="{}" opacity=".22"/>)", coordinates(outline), code(colour));
}

std::string box(Point corner, Point opposite, Colour colour) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)",
                     std::min(corner.x, opposite.x), std::min(corner.y, opposite.y), std::abs(opposite.x - corner.x),
                     std::abs(opposite.y - corner.y), code(colour));
}

std::string outlined_box(Point corner, Point opposite) {
  return fmt::format(R"(<g stroke="{}">{}</g>)", code(blue), box(corner, opposite, pale_blue));
}

std::string moved(Point by, const std::string& shapes) {
  return fmt::format(R"svg(<g transform="translate({:.1f} {:.1f})">{}</g>)svg", by.x, by.y, shapes);
}

std::string dot(Point centre, double radius, Colour colour, bool hollow) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" {}="{}"/>)", centre.x, centre.y, radius,
                     hollow ? R"(fill="none" stroke-width="2" stroke)" : "fill", code(colour));
}

std::string text(Point at, std::string_view words, std::string_view anchor, bool vertical) {
  return fmt::format(R"svg(<text transform="translate({:.1f} {:.1f}){}" text-anchor="{}">{}</text>)svg", at.x, at.y,
                     vertical ? " rotate(-90)" : "", anchor, escape(words));
}

std::string shorten(std::string_view words, int characters) {
  assert(characters >= 2);
  std::vector<std::size_t> starts;  // the byte at which each UTF-8 character starts
  for (std::size_t i = 0; i < words.size(); ++i)
    if ((words[i] & 0xC0) != 0x80) starts.push_back(i);
  if (std::ssize(starts) <= characters) return std::string(words);
  const int head = (characters - 1) / 2;
  const int tail = characters - 1 - head;
  return fmt::format("{}…{}", words.substr(0, starts[head]), words.substr(starts[starts.size() - tail]));
}

std::string picture(double width, double height, std::string_view description, const std::string& shapes) {
  const std::string role =
      description.empty() ? R"(aria-hidden="true")" : fmt::format(R"(role="img" aria-label="{}")", escape(description));
  return fmt::format(R"(<svg width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" {2}>{3}</svg>)", width,
                     height, role, shapes);
}

}  // namespace evram::output::svg
