// Gathers what limits each vehicle, charger and grid.
#pragma once

#include <vector>

#include "sim/exact/common/context.hpp"
#include "sim/exact/submodels/builder.hpp"

namespace evram::exact {

/// One for each subject that there is something to say about. Alike subjects are analysed once.
std::vector<Analysis> analyse(const model::Scenario& scenario, const SubmodelBuilder& builder, Context& context);

}  // namespace evram::exact
