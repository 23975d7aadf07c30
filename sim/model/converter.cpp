#include "sim/model/converter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace evram::model {
namespace {

using std::numbers::pi;

constexpr double boltzmann = 8.617333262e-5;  // eV/K
constexpr int devices = 6;                    // of each kind

/// The watts that one device loses. `sign` is 1 for an IGBT, and -1 for a diode.
double loss(const Inverter& inverter, const Semiconductor& device, double sign, double current) {
  const double linear = device.threshold * current;
  const double square = device.resistance * current * current;
  return (linear / pi + square / 4) / 2 +
         sign * inverter.modulation * inverter.power_factor * (linear / 8 + square / (3 * pi)) +
         inverter.dc_voltage / device.rated_voltage * device.switching;
}

struct Junctions {
  double igbt, diode;
};

Junctions junctions(const Inverter& inverter, double current) {
  const double igbt = loss(inverter, inverter.igbt, 1, current);
  const double diode = loss(inverter, inverter.diode, -1, current);
  const double sink = inverter.ambient + devices * (igbt + diode) * inverter.heat_sink;
  return {sink + igbt * inverter.igbt.thermal_resistance, sink + diode * inverter.diode.thermal_resistance};
}

/// How much faster a device fails at `temperature` than at the test's.
double arrhenius(double activation, double temperature, double test) {
  return std::exp(-activation / boltzmann * (1 / temperature - 1 / test));
}

double device_rate(const Inverter& inverter, const Semiconductor& device, double junction) {
  const double swing = (junction - inverter.ambient) / device.test_swing;
  return device.operating * arrhenius(device.activation, junction, device.test_temperature) * (1 - inverter.idle) /
             device.operating_duty +
         device.dormant * arrhenius(device.dormant_activation, inverter.ambient, device.test_temperature) *
             inverter.idle / device.dormant_duty +
         device.cycling * swing * swing + device.overstress;
}

}  // namespace

double junction_temperature(const Inverter& inverter, double current) {
  const Junctions both = junctions(inverter, current);
  return std::max(both.igbt, both.diode);
}

double failure_rate(const Inverter& inverter) {
  double rate = 0;
  for (const auto [share, current] : inverter.profile) {
    const auto [igbt, diode] = junctions(inverter, current);
    rate +=
        share * devices * (device_rate(inverter, inverter.igbt, igbt) + device_rate(inverter, inverter.diode, diode));
  }
  return rate;
}

}  // namespace evram::model
