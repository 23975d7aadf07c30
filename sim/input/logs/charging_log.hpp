// A log of the visits to a charging station.
#pragma once

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// The lists are in order of arrival, and have at least one visit.
struct ChargingLog {
  double origin = 0;             // the Monday midnight before the first arrival, in seconds since 1970
  std::vector<double> arrivals;  // hours since then, on the local clock
  std::vector<double> stays;     // hours; some may be 0
  std::vector<double> energies;  // kWh, with NaN where a row has none; empty if the log has none
  Notes notes;
};

/// The roles are arrival, departure, stay and energy. `clock_shift` hours are added to the times as written.
ChargingLog read_charging_log(const std::filesystem::path& file, const LogOptions& options, double clock_shift = 0);

}  // namespace evram::input
