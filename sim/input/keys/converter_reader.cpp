#include "sim/input/keys/converter_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/model/converter.hpp"

namespace evram::input {
namespace {

using model::Inverter;

/// A number from `least` to 1 under a key, or `fallback` if the map lacks it.
double share_or(double fallback, const Field& owner, std::string_view key, double least) {
  const auto field = owner.find(key);
  return field ? field->within(least, 1) : fallback;
}

model::Semiconductor read_device(const Field& field) {
  field.allow({"threshold", "resistance", "switching", "rated_voltage", "thermal_resistance", "operating", "dormant",
               "cycling", "overstress", "activation", "dormant_activation", "test_temperature", "test_swing",
               "operating_duty", "dormant_duty"});
  model::Semiconductor device{};
  device.threshold = field.require("threshold", "0.8 V").in("V");
  device.resistance = field.require("resistance", "3 mohm").in("ohm");
  device.switching = field.require("switching", "60 W").in("W");
  device.rated_voltage = field.require("rated_voltage", "600 V").positive_in("V");
  device.thermal_resistance = field.require("thermal_resistance", "0.12 K/W").number_of("K/W", 0, 1000);
  device.operating = field.require("operating", "20 FIT").rate();
  field.read("dormant", device.dormant, &Field::rate);
  field.read("cycling", device.cycling, &Field::rate);
  field.read("overstress", device.overstress, &Field::rate);
  device.activation = field.require("activation", "0.3 eV").number_of("eV", 0, 3);
  device.dormant_activation = device.activation;
  if (const auto dormant = field.find("dormant_activation")) device.dormant_activation = dormant->number_of("eV", 0, 3);
  device.test_temperature = zero_celsius + field.require("test_temperature", "25 C").temperature();
  const bool has_swing = device.cycling > 0 || field.find("test_swing");
  device.test_swing = has_swing ? field.require("test_swing", "80 K").number_of("K", 1, 1000) : 1;
  device.operating_duty = share_or(1, field, "operating_duty", 1e-3);
  device.dormant_duty = share_or(1, field, "dormant_duty", 1e-3);
  return device;
}

std::pair<Field, Field> pair_of(const Field& item, std::string_view example) {
  const std::vector<Field> pair = item.items(2, fmt::format("expected two values; write {} or the like", example));
  return {pair[0], pair[1]};
}

/// Interpolates linearly in a table of [speed, current].
double current_at(const Field& speed, const Field& table) {
  struct Point {
    double speed;
    double current;
  };
  const double wanted = speed.in("km/h");
  std::optional<Point> previous;
  for (const Field& item : table.items()) {
    const auto [first, second] = pair_of(item, "[50 km/h, 180 A]");
    const Point point{first.in("km/h"), second.in("A")};
    if (previous && point.speed <= previous->speed) first.fail("speeds must rise; put them in order");
    if (point.speed == wanted) return point.current;
    if (previous && previous->speed < wanted && wanted < point.speed)
      return std::lerp(previous->current, point.current, (wanted - previous->speed) / (point.speed - previous->speed));
    previous = point;
  }
  speed.fail("this speed is outside `current_at`; add a point there");
}

/// Reads the load, as `current` or as `speed`. Either is one value, or a list of [share of the time, value].
std::vector<Inverter::Load> read_profile(const Field& field) {
  const auto speed = field.find("speed");
  if (speed) field.refuse({"current"}, "`speed` decides the current; remove one of them");
  const Field load = speed ? *speed : field.require("current", "200 A");
  const auto current = [&](const Field& value) {
    return speed ? current_at(value, field.require("current_at", "[[0 km/h, 40 A], [100 km/h, 300 A]]"))
                 : value.in("A");
  };
  if (!load.is_list()) return {{1, current(load)}};
  std::vector<Inverter::Load> profile;
  double sum = 0;
  for (const Field& item : load.items()) {
    const auto [share, value] = pair_of(item, speed ? "[40 %, 30 km/h]" : "[40 %, 150 A]");
    profile.push_back({share.probability(), current(value)});
    sum += share.probability();
  }
  if (std::abs(sum - 1) > 1e-6)
    load.fail(fmt::format("these shares sum to {:.6g} %; make them sum to 100 %", 100 * sum));
  return profile;
}

Inverter read_inverter(const Field& field) {
  field.allow({"igbt", "diode", "dc_voltage", "modulation", "power_factor", "heat_sink", "ambient", "idle", "current",
               "speed", "current_at"});
  Inverter inverter{};
  inverter.igbt = read_device(field.require("igbt", "{threshold: 0.8 V, ...}"));
  inverter.diode = read_device(field.require("diode", "{threshold: 0.9 V, ...}"));
  inverter.dc_voltage = field.require("dc_voltage", "650 V").in("V");
  inverter.modulation = field.require("modulation", "0.9").probability();
  inverter.power_factor = field.require("power_factor", "0.85").probability();
  inverter.heat_sink = field.require("heat_sink", "0.02 K/W").number_of("K/W", 0, 1000);
  inverter.ambient = zero_celsius + field.require("ambient", "25 C").temperature();
  inverter.idle = share_or(0, field, "idle", 0);
  inverter.profile = read_profile(field);
  return inverter;
}

}  // namespace

model::Law read_converter_law(const Field& field) {
  const Inverter inverter = read_inverter(field);
  const double peak = std::ranges::max(inverter.profile, {}, &Inverter::Load::current).current;
  if (const double hottest = junction_temperature(inverter, peak) - zero_celsius; hottest > 175)
    field.warn(
        fmt::format("a junction reaches {:.0f} °C, past the 175 °C for which such devices are rated; check the current "
                    "and the cooling",
                    hottest));
  const double rate = failure_rate(inverter);
  return rate == 0 ? model::Law() : model::Exponential{1 / field.in_range(1 / rate)};
}

}  // namespace evram::input
