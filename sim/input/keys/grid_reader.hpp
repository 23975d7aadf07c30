// Grids, in the terms that utilities use for them.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

/// Reads `mean_outage` with the average service availability index, which is `asai` or comes from `charging_points`.
model::Part read_asai(const Field& field);

/// Reads `saifi` and `saidi`: the number of outages in a year, and their total duration.
model::Part read_indices(const Field& field);

/// Reads a weekly schedule of load shedding, as a machine whose states follow one another at fixed times.
model::Machine read_shedding(const Field& field);

}  // namespace evram::input
