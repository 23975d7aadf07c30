// The `run` section: the horizon, the replications and the points of the curves.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

/// Fills in the defaults too. With visitors the default durations begin at a minute, and otherwise at an hour.
model::Run read_run(const Field& field, bool has_visitors);

}  // namespace evram::input
