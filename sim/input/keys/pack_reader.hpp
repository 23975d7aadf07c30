// A battery worked out from a cell model.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/operations.hpp"

namespace evram::input {

/// Works out the capacity and the charging curve from `cell`, `series`, `parallel`, `temperature` and `current`. The
/// powers are in kW.
model::Battery read_pack(const Field& battery, double driving_power, double charging_power);

}  // namespace evram::input
