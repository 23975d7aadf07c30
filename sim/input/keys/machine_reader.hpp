// A state machine that is written out.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

model::Machine read_machine(const Field& field);

}  // namespace evram::input
