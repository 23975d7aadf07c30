// SVG shapes. Places and lengths are in pixels, from the top left corner.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace evram::output::svg {

/// The first are Okabe and Ito's colours, which stay distinct in the common kinds of colour blindness.
/// The last two are for grid lines and backgrounds.
enum Colour { blue, orange, green, vermilion, sky, purple, yellow, grey, black, light_grey, pale_blue };

/// How many of the colours are strong enough to draw data in.
inline constexpr std::size_t series_colour_count = black + 1;

/// Returns the colour for the series with this index in a chart.
Colour series_colour(std::size_t index);

struct Point {
  double x;
  double y;
};

std::string line(Point from, Point to, Colour colour, double width = 1, bool dashed = false);
std::string polyline(const std::vector<Point>& points, Colour colour, double width, bool dashed = false);
std::string shaded_area(const std::vector<Point>& outline, Colour colour);
std::string box(Point corner, Point opposite, Colour colour);
std::string outlined_box(Point corner, Point opposite);
std::string dot(Point centre, double radius, Colour colour, bool hollow = false);

std::string moved(Point by, const std::string& shapes);

/// `anchor` is "start", "middle" or "end". Vertical text reads upwards.
std::string text(Point at, std::string_view words, std::string_view anchor = "middle", bool vertical = false);

/// Replaces the middle of a text with "…" if it has more than `characters` characters.
std::string shorten(std::string_view words, int characters);

/// Wraps shapes in an <svg> element. `description` is for screen readers, which skip a picture that has none.
std::string picture(double width, double height, std::string_view description, const std::string& shapes);

}  // namespace evram::output::svg
