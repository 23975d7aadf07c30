// How large a submodel's chain must be, found without building it.
#pragma once

#include <cstdint>

#include "sim/exact/submodels/submodel.hpp"

namespace evram::exact {

/// The natural logarithm of a lower bound on the number of states, which itself could overflow.
double log_min_states(const Submodel& submodel);

/// Throws Unsolved, naming the size, if `log_states` is past the logarithm of `budget`.
void require_within_budget(double log_states, std::int64_t budget);

/// Throws Unsolved if it is plain, without building it, that the submodel has no chain of at most `max_states`.
/// Otherwise returns log_min_states.
double require_chain(const Submodel& submodel, std::int64_t max_states);

}  // namespace evram::exact
