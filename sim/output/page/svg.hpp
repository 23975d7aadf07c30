// SVG shapes in pixels, and axes with round ticks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evram::output::svg {

/// Okabe and Ito's colours, which stay distinct in the common kinds of colour blindness.
enum Colour { blue, orange, green, vermilion, sky, purple, yellow, grey, black, rule, pale };
std::string_view code(Colour colour);

struct Point {
  double x, y;
};

std::string line(Point from, Point to, Colour colour, double width = 1, bool dashed = false);
std::string polyline(const std::vector<Point>& points, Colour colour, double width, bool dashed = false);
std::string area(const std::vector<Point>& points, Colour colour);
std::string box(Point corner, Point opposite, Colour colour);
std::string frame(Point corner, Point opposite);
std::string dot(Point centre, double radius, Colour colour, bool hollow = false);

std::string moved(Point by, const std::string& shapes);

/// `anchor` is "start", "middle" or "end".
std::string text(Point at, std::string_view words, std::string_view anchor = "middle", bool upright = false);

/// With its middle cut out if it has more characters than that.
std::string shorten(std::string_view words, int characters);

/// `description` is for readers who cannot see it.
std::string picture(double width, double height, std::string_view description, const std::string& shapes);

/// Maps values to pixels, between round ends that take in the data.
class Axis {
 public:
  Axis(double least, double most, double from_pixel, double to_pixel, bool logarithmic = false);

  double operator()(double value) const;
  const std::vector<double>& ticks() const { return ticks_; }
  std::string label(double tick) const;

 private:
  bool logarithmic_;
  double from_, to_, step_ = 1;
  std::vector<double> ticks_;
};

}  // namespace evram::output::svg
