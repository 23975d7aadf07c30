// A cell's equivalent circuit and its test logs as plain values, in s, A, V, ohm, Ah and °C. Positive current charges.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace evram::analytics {

inline constexpr int most_branches = 5;

struct Extent {
  double low = 0;
  double high = 0;
};

/// The cell at one temperature: V = OCV(z) + R0(z) I + Σ Rk(z) Ik, where Ik, the current in branch k's resistor, lags I
/// by that branch's time constant. z is the state of charge at the electrodes' surface, which under a steady current
/// runs `surface_lead` seconds ahead of the counted one.
struct Circuit {
  double celsius = 25;
  Extent fitted_soc;
  Extent fitted_amps;
  double surface_lead = 0;
  double surface_time_constant = 1;
  std::vector<double> time_constants;
  std::vector<double> soc;                       // rising; the curves are straight between these
  std::vector<double> ocv;                       // never falling
  std::vector<std::vector<double>> resistances;  // R0, then a curve for each branch
};

/// When the current in a log's row flowed. Cyclers log the first; simulators and many controllers the second.
enum class Timing { before_row, after_row };

struct CellModel {
  double capacity = 0;
  Extent volts;                        // where discharge stops, and what a charger holds
  std::vector<Circuit> circuits;       // by rising temperature
  Timing timing = Timing::before_row;  // of the logs that it was fitted on
};

struct CyclerLog {
  std::string name;
  std::vector<double> seconds;  // never falling
  std::vector<double> amps;
  std::vector<double> volts;
  double celsius = 25;
  std::optional<double> start_soc;  // if it is known
};

/// Open-circuit voltages that were measured in a separate test.
struct OcvTable {
  std::vector<double> soc;  // rising
  std::vector<double> volts;
  double celsius = 25;
};

}  // namespace evram::analytics
