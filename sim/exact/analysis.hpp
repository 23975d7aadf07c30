// Gathers what limits each vehicle, charger and grid.
#pragma once

#include <vector>

#include "sim/exact/context.hpp"
#include "sim/exact/slice.hpp"

namespace evram::exact {

/// One for each subject that there is something to say about. Alike subjects are analysed once.
std::vector<Analysis> analyse(const model::Scenario& scenario, const Slicer& slicer, Context& context);

}  // namespace evram::exact
