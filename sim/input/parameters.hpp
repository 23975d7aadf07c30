// The `parameters` section. One parameter may be given in terms of others, in any order.
#pragma once

#include <vector>

#include "sim/input/field.hpp"

namespace evram::input {

/// Makes them known to `context`, which must be the context of `definitions`, and checks each.
void define_parameters(const std::vector<Field>& definitions, Context& context);

}  // namespace evram::input
