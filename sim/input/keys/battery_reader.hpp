#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/operations.hpp"

namespace evram::input {

/// A cell model is worked out for those powers, in kW. Without a station the charger's is unlimited.
model::Battery read_battery(const Field& field, double driving_power, double charger_power);

/// `{from, to}`, or a list of `[charge, share]`, for a charger of this power.
std::vector<model::Band> read_taper(const Field& field, double power);

}  // namespace evram::input
