// What a pack of equal cells can deliver and accept, in kW, kWh and hours.
#pragma once

#include <string>
#include <vector>

#include "analytics/cell/model.hpp"

namespace evram::analytics {

struct PackUse {
  int series = 1;
  int parallel = 1;
  double celsius = 25;
  double discharge_kw = 0;  // the steady load; 0 for one that takes about five hours
  double charger_kw = 0;    // the most at the pack's terminals
  double charger_amps = 0;  // the most into the pack; 0 for no limit but the power
};

struct ChargePoint {
  double stored_kwh;   // above empty
  double accepted_kw;  // at the terminals
  double storing_kw;   // what is left of that after losses; above 0
  double hours;        // since empty
};

/// Full is where the constant-voltage charge has tapered to C/20. Empty is where the load pulls the voltage down to the
/// model's lowest, or else the lowest state of charge that was fitted.
struct Pack {
  double stored_kwh = 0;              // from empty to full, at open-circuit voltage
  double usable_kwh = 0;              // at the terminals, under the load
  double charge_kwh = 0;              // at the terminals, to fill it
  Extent soc;                         // empty and full
  std::vector<ChargePoint> curve;     // from empty to full, about every 0.2 % of charge
  std::vector<std::string> warnings;  // where the use is outside what the model was fitted on

  double discharge_efficiency() const { return usable_kwh / stored_kwh; }
};

/// Throws std::domain_error, with the reason, if the pack cannot carry the load or take a charge.
Pack work_out_pack(const CellModel& model, const PackUse& use);

}  // namespace evram::analytics
