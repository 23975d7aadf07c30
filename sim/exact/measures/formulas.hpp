// Each measure in terms of the solver's figures.
#pragma once

#include "sim/exact/measures/solver.hpp"

namespace evram::exact {

/// A measure over the window, or in the long run. In the long run, `reliability_at` gives the mean time to failure, and
/// the other curves over `times` must not be asked for. Throws Unsolved or Deferred.
Value evaluate(Solver& solver, const model::Measure& measure, TimeFrame frame);

}  // namespace evram::exact
