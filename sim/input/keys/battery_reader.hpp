// The battery of a vehicle with duties, and the taper of a charger's power.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/operations.hpp"

namespace evram::input {

/// The powers are in kW. A pack that is given by a cell model is worked out for them. For a fleet without a station,
/// `charger_power` is model::unlimited.
model::Battery read_battery(const Field& field, double driving_power, double charger_power);

/// The charging curve of a charger with this power, from `{from, to}` or from a list of `[charge, share]`.
std::vector<model::Band> read_taper(const Field& field, double power);

}  // namespace evram::input
