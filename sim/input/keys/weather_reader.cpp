#include "sim/input/keys/weather_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include "sim/input/keys/week_reader.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using model::Weather;

/// Reads numbers with spaces between them.
std::vector<float> read_numbers(const Field& field) {
  std::vector<float> numbers;
  for (std::string_view rest = trim(field.text()); !rest.empty();) {
    float number = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
    if (error != std::errc() || !(std::abs(number) < 1e4))
      field.fail(fmt::format("cannot be read from {}; write plain numbers with spaces between them", quote(rest)));
    numbers.push_back(number);
    rest = trim(rest.substr(end - rest.data()));
  }
  return numbers;
}

/// Reads the samples. Only `global` is required, and the other series must be as long as it is.
void read_series(const Field& field, Weather& weather) {
  field.allow({"step", "instant", "global", "direct", "diffuse", "temperature", "wind"});
  weather.step = field.require("step", "1 h").positive_time();
  weather.instant = field.require("instant", "30 min").time();
  const double per_year = model::hours_per_year / weather.step;
  for (const auto& [key, member] : {std::pair{"global", &Weather::Sample::global},
                                    {"direct", &Weather::Sample::direct},
                                    {"diffuse", &Weather::Sample::diffuse},
                                    {"temperature", &Weather::Sample::temperature},
                                    {"wind", &Weather::Sample::wind}}) {
    const auto series = weather.samples.empty() ? field.require(key, "0 0 12 80") : field.find(key);
    if (!series) continue;
    const std::vector<float> numbers = read_numbers(*series);
    if (weather.samples.empty()) weather.samples.resize(numbers.size(), {.temperature = 20});
    const double years = static_cast<double>(numbers.size()) / per_year;
    const bool is_whole_years = years >= 0.5 && std::abs(years - std::round(years)) <= 1e-9;
    const bool step_divides_year = std::abs(per_year - std::round(per_year)) <= 1e-6;
    if (numbers.size() != weather.samples.size() || !is_whole_years || !step_divides_year)
      series->fail(fmt::format("there are {} values; give {:g} for each year", numbers.size(), per_year));
    for (std::size_t i = 0; i < numbers.size(); ++i) weather.samples[i].*member = numbers[i];
  }
}

/// The sunlight that one day brings to a level surface above the atmosphere, in kWh/m². Days count from 0.
double extraterrestrial_irradiation(double latitude, int day) {
  using std::numbers::pi;
  constexpr double solar_constant = 1.366;  // kW/m²
  constexpr double axial_tilt = 0.4093;     // radians
  const double declination = axial_tilt * std::sin(2 * pi * (285 + day) / 365);
  const double radians_north = latitude * pi / 180;
  const double sines = std::sin(radians_north) * std::sin(declination);
  const double cosines = std::cos(radians_north) * std::cos(declination);
  const double sunset_angle = std::acos(std::clamp(-sines / cosines, -1.0, 1.0));
  const double eccentricity_factor = 1 + 0.033 * std::cos(2 * pi * day / 365);
  return 24 / pi * solar_constant * eccentricity_factor * (cosines * std::sin(sunset_angle) + sines * sunset_angle);
}

/// The mean of that over the days of each month.
model::Monthly monthly_extraterrestrial_irradiation(double latitude) {
  model::Monthly means{};
  for (int month = 0; month < 12; ++month) {
    const auto first = static_cast<int>(model::month_starts[month] / 24);
    const auto end = static_cast<int>(model::month_starts[month + 1] / 24);
    for (int day = first; day < end; ++day) means[month] += extraterrestrial_irradiation(latitude, day) / (end - first);
  }
  return means;
}

/// A single value is the year's mean. It is spread over the months in proportion to the sunlight above the atmosphere.
model::Monthly read_irradiation(const Field& field, double latitude) {
  constexpr double clearest_sky = 0.9;  // the share of that sunlight which can reach the ground
  const model::Monthly outside = monthly_extraterrestrial_irradiation(latitude);
  model::Monthly means = read_monthly(field, [](const Field& item) { return item.in("kWh/m2/day"); });
  double yearly = 0;
  for (int month = 0; month < 12; ++month) yearly += outside[month] * model::hours_in(month) / model::hours_per_year;
  for (int month = 0; month < 12; ++month) {
    if (!field.is_list()) means[month] *= outside[month] / yearly;
    if (means[month] > clearest_sky * outside[month] + 0.05)
      field.fail(
          fmt::format("month {} would have more sun than the clearest sky gives at this latitude, {:.2g} kWh/m2/day; "
                      "check the unit, and the latitude's sign",
                      month + 1, clearest_sky * outside[month]));
  }
  return means;
}

Weather::Climate read_climate(const Field& field, double latitude) {
  Weather::Climate climate;
  climate.temperature.fill(20);
  if (const auto sun = field.find("irradiation")) climate.irradiation = read_irradiation(*sun, latitude);
  if (const auto wind = field.find("wind"))
    climate.wind = read_monthly(*wind, [](const Field& item) { return item.in("m/s"); });
  if (const auto temperature = field.find("temperature"))
    climate.temperature = read_monthly(*temperature, &Field::temperature);
  return climate;
}

std::shared_ptr<const Weather> read_weather(const Field& field, const std::string& name) {
  field.allow(
      {"latitude", "irradiation", "wind", "temperature", "wind_height", "longitude", "time_zone", "file", "series"});
  Weather weather{name};
  weather.latitude = field.require("latitude", "36").within(-90, 90);
  if (const auto longitude = field.find("longitude")) weather.longitude = longitude->within(-180, 180);
  weather.time_zone = std::round(weather.longitude / 15);  // the sun moves 15° in an hour
  if (const auto zone = field.find("time_zone")) {
    weather.time_zone = zone->within(-12, 14);
    if (!field.find("longitude")) weather.longitude = 15 * weather.time_zone;
  }
  if (const auto height = field.find("wind_height")) weather.wind_height = height->positive_in("m");
  if (const auto series = field.find("series")) {
    field.refuse({"irradiation", "wind", "temperature"}, "the file gives this; remove either it or the file");
    read_series(*series, weather);
  } else {
    weather.climate = read_climate(field, weather.latitude);
  }
  return std::make_shared<const Weather>(std::move(weather));
}

void require_sources(const Field& field, bool sun, bool wind) {
  const auto series = field.find("series");
  if (series && wind && !series->find("wind")) field.fail("this file has no wind speeds; download it with them");
  if (!series && sun) field.require("irradiation", "4.3 kWh/m2/day");
  if (!series && wind) field.require("wind", "4 m/s");
}

}  // namespace

Weathers::Weathers(const std::vector<Field>& definitions) {
  for (const Field& field : definitions)
    named_.emplace(field.key(), std::pair(field, read_weather(field, field.key())));
}

std::shared_ptr<const Weather> Weathers::read(const Field& field, const std::string& station, bool sun,
                                              bool wind) const {
  if (!field.is_scalar()) {
    auto weather = read_weather(field, station);
    require_sources(field, sun, wind);
    return weather;
  }
  const auto found = named_.find(field.text());
  if (found == named_.end())
    field.fail(fmt::format("no weather {}, nor is it a file's name; {}", quote(field.text()),
                           suggest(field.text(), keys_of(named_))));
  require_sources(found->second.first, sun, wind);
  return found->second.second;
}

}  // namespace evram::input
