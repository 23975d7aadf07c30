#pragma once

#include "sim/input/field.hpp"
#include "sim/model/operations.hpp"

namespace evram::input {

model::Battery read_battery(const Field& field);

/// `{from, to}`, or a list of `[charge, share]`, for a charger of this power.
std::vector<model::Band> read_taper(const Field& field, double power);

}  // namespace evram::input
