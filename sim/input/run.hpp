#pragma once

#include "sim/input/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

/// The `run` section, with its defaults.
model::Run read_run(const Field& field);

}  // namespace evram::input
