// Revenue and cost a year, for a whole fleet or station that has prices. Each can throw Unsolved or Deferred.
#pragma once

#include "sim/exact/measures/figures.hpp"

namespace evram::exact {

double revenue(Figures& figures, Subject subject);
double cost(Figures& figures, Subject subject);
double cost_of(Figures& figures, Subject subject, model::Item item);

}  // namespace evram::exact
