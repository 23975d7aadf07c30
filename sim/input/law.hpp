#pragma once

#include "sim/input/field.hpp"
#include "sim/model/law.hpp"

namespace evram::input {

/// A bare rate or mean, which is exponential, or a named law. A rate of 0 is Never.
model::Law read_law(const Field& field);

}  // namespace evram::input
