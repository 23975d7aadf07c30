// The `parameters` section. One parameter may be given in terms of others, in any order.
// One that is a distribution stands for its mean.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/uncertain.hpp"

namespace evram::input {

/// Checks each parameter and makes it known to `context`, which must be the context of `definitions`.
void define_parameters(const std::vector<Field>& definitions, Context& context);

/// The parameters of a valid scenario that are distributions.
std::vector<model::Uncertain> uncertain_parameters(const Node& document);

}  // namespace evram::input
