// Outages and visits that repeat as they were logged.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"
#include "sim/model/operations.hpp"

namespace evram::input {

/// Reads `{outages: [[start, end], ...], period}`.
model::Machine read_replayed_outages(const Field& field);

/// Reads `{visits: [[arrival, stay, energy], ...], period}`.
void read_replayed_visits(const Field& field, bool has_power, model::Visitors& visitors);

}  // namespace evram::input
