// Each measure in terms of the solver's figures.
#pragma once

#include "sim/exact/measures/solver.hpp"

namespace evram::exact {

/// A measure over the window, or its limit. Curves over `times` have no limit. Throws Unsolved or Deferred.
Value evaluate(Solver& solver, const model::Measure& measure, TimeFrame frame);

}  // namespace evram::exact
