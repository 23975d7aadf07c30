// A part whose failure rate is worked out from a model of its power electronics.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/law.hpp"

namespace evram::input {

/// The exponential time to failure of an inverter, from its devices, load and climate.
model::Law read_converter_law(const Field& field);

}  // namespace evram::input
