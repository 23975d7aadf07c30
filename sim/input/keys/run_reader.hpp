#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

/// The `run` section, with its defaults.
/// With visitors, the default durations begin with minutes.
model::Run read_run(const Field& field, bool has_visitors);

}  // namespace evram::input
