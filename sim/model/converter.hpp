// The failure rate of an inverter of six IGBTs and six diodes, from its load and the air's temperature. These are
// equations 8 to 15 of Ghaedi, Mahmoudian and Sedaghati (2022), in volts, ohms, amperes, watts and kelvin.
#pragma once

#include <vector>

namespace evram::model {

struct Semiconductor {
  double threshold, resistance;
  double switching, rated_voltage;                 // its switching loss, at that voltage
  double thermal_resistance;                       // from junction to heat sink
  double operating, dormant, cycling, overstress;  // base failure rates, per hour
  double activation, dormant_activation;           // eV
  double test_temperature, test_swing;
  double operating_duty, dormant_duty;  // at which the base rates hold
};

struct Inverter {
  struct Load {
    double share, current;  // of the time in operation; peak
  };

  Semiconductor igbt, diode;
  double dc_voltage, modulation, power_factor;
  double heat_sink;  // its thermal resistance
  double ambient;
  double idle;  // share of time not in operation
  std::vector<Load> profile;
};

/// The junction temperature of the IGBTs or of the diodes, whichever is higher.
double junction_temperature(const Inverter& inverter, double current);

/// Per hour, averaged over the profile.
double failure_rate(const Inverter& inverter);

}  // namespace evram::model
