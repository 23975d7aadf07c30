// Places on the globe.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace evram::input::gtfs {

struct Position {
  double latitude = 0;  // degrees
  double longitude = 0;

  bool operator==(const Position&) const = default;
};

/// The distance along a great circle of a sphere with the earth's mean radius, by the haversine formula.
inline double km_between(Position from, Position to) {
  constexpr double radius = 6371.0088;
  constexpr double degree = std::numbers::pi / 180;
  const double north = std::sin((to.latitude - from.latitude) * degree / 2);
  const double east = std::sin((to.longitude - from.longitude) * degree / 2);
  const double narrowing = std::cos(from.latitude * degree) * std::cos(to.latitude * degree);
  return 2 * radius * std::asin(std::sqrt(std::min(1.0, north * north + narrowing * east * east)));
}

}  // namespace evram::input::gtfs
