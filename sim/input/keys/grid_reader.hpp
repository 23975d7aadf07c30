// Supplies, as utilities describe them.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

/// From `asai` or `charging_points`, with `mean_outage`.
model::Part read_asai(const Field& field);

/// From `saifi` and `saidi`.
model::Part read_indices(const Field& field);

model::Machine read_shedding(const Field& field);

}  // namespace evram::input
