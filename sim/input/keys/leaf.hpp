// The blocks that hold no others: parts, supplies as utilities give them, and state machines.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

model::Part read_part(const Field& field);

/// From `asai` or `charging_points`, with `mean_outage`.
model::Part read_supply(const Field& field);

/// From `saifi` and `saidi`.
model::Part read_indices(const Field& field);

model::Machine read_shedding(const Field& field);
model::Machine read_machine(const Field& field);

}  // namespace evram::input
