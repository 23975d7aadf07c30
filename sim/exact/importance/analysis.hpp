// Gathers what limits each vehicle, charger and grid.
#pragma once

#include <vector>

#include "sim/exact/common/context.hpp"
#include "sim/exact/submodels/builder.hpp"

namespace evram::exact {

/// An analysis of each subject that there is something to say about. Identical subjects are analysed once.
std::vector<Analysis> analyse(const model::Scenario& scenario, const SubmodelBuilder& builder, Context& context);

}  // namespace evram::exact
