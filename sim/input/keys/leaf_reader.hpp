// The blocks that hold no others.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

/// A part, a state machine, or a supply in one of its forms.
model::Leaf read_leaf(const Field& field);

}  // namespace evram::input
