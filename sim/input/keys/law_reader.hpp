// The probability laws of times and amounts.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/law.hpp"

namespace evram::input {

/// Reads the law of a time: a named law, or a bare rate or mean, which is exponential. A rate of 0 gives model::Never.
model::Law read_law(const Field& field);

/// The same, but a rate of 0 is refused.
model::Law read_finite_law(const Field& field);

/// Reads the law of something other than a time, in `unit`. A bare amount is fixed.
model::Law read_amount(const Field& field, std::string_view unit);

}  // namespace evram::input
