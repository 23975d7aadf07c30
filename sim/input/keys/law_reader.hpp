#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/law.hpp"

namespace evram::input {

/// A bare rate or mean, which is exponential, or a named law. A rate of 0 is Never.
model::Law read_law(const Field& field);

/// The same, but never Never.
model::Law read_finite_law(const Field& field);

/// Of something other than time, in `unit`. A bare amount is fixed.
model::Law read_amount(const Field& field, std::string_view unit);

}  // namespace evram::input
