// How large a submodel's chain must be, found without building it.
#pragma once

#include <cstdint>

#include "sim/exact/submodels/builder.hpp"

namespace evram::exact {

/// The natural logarithm of a lower bound on the number of states.
double log_least_states(const Submodel& submodel);

/// Throws Unsolved, naming the size, if `log_states` is past the logarithm of `budget`.
void require_room(double log_states, std::int64_t budget);

}  // namespace evram::exact
