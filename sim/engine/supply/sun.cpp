#include "sim/engine/supply/sun.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace evram::engine {
namespace {

using std::cos;
using std::sin;
using std::numbers::pi;

constexpr double degree = pi / 180, solar_constant = 1366.1;

}  // namespace

Sun sun_at(const model::Weather& weather, double time) {
  const double utc = time - weather.time_zone;
  const double year = 2 * pi * (utc - 12) / model::hours_per_year;
  const double c1 = cos(year);
  const double s1 = sin(year);
  const double c2 = c1 * c1 - s1 * s1;
  const double s2 = 2 * s1 * c1;
  const double c3 = c1 * c2 - s1 * s2;
  const double s3 = s1 * c2 + c1 * s2;
  const double declination =
      0.006918 - 0.399912 * c1 + 0.070257 * s1 - 0.006758 * c2 + 0.000907 * s2 - 0.002697 * c3 + 0.00148 * s3;
  const double equation_of_time = 0.0000075 + 0.001868 * c1 - 0.032077 * s1 - 0.014615 * c2 - 0.040849 * s2;  // radians
  const double nearness = 1.00011 + 0.034221 * c1 + 0.00128 * s1 + 0.000719 * c2 + 0.000077 * s2;
  const double angle = pi * (utc - 12) / 12 + weather.longitude * degree + equation_of_time;
  const double latitude = weather.latitude * degree;
  const double across = cos(declination) * cos(angle);
  const double along = sin(declination);
  return {cos(latitude) * across + sin(latitude) * along, -cos(declination) * sin(angle),
          cos(latitude) * along - sin(latitude) * across, solar_constant * nearness};
}

Panel::Panel(const model::Solar& solar)
    : solar_(solar),
      up_(cos(solar.tilt * degree)),
      east_(sin(solar.tilt * degree) * sin(solar.azimuth * degree)),
      north_(sin(solar.tilt * degree) * cos(solar.azimuth * degree)) {}

double Panel::irradiance(const Sun& sun, const model::Weather::Sample& sky) const {
  if (solar_.tilt == 0) return sky.global;
  const double facing = std::max(0.0, sun.up * up_ + sun.east * east_ + sun.north * north_);
  // The share of the sky's light that is from near the sun.
  const double clear = std::min(1.0, sky.direct / sun.outside);
  const double near_sun = facing / std::max(sun.up, sin(degree));
  return sky.direct * facing + sky.diffuse * (clear * near_sun + (1 - clear) * (1 + up_) / 2) +
         sky.global * solar_.albedo * (1 - up_) / 2;
}

double Panel::power(const Sun& sun, const model::Weather::Sample& sky) const {
  const double light = irradiance(sun, sky);
  const double cells = sky.temperature + light * (45 - 20) / 800;
  return std::max(0.0,
                  solar_.power * solar_.derating * light / 1000 * (1 + solar_.temperature_coefficient * (cells - 25)));
}

}  // namespace evram::engine
