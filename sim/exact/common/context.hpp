// What every exact method is given: the run's times, the options and the budget.
#pragma once

#include "analytics/work.hpp"
#include "sim/exact/solve.hpp"

namespace evram::exact {

struct Context {
  const model::Run& run;
  const Options& options;
  analytics::Work work;  // what is left of the budget, for the whole scenario
};

}  // namespace evram::exact
