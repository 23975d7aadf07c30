// The blocks that hold no others.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

/// Reads a part, a state machine, or a grid in one of its forms. The keys that it has tell which.
model::Leaf read_leaf(const Field& field);

}  // namespace evram::input
