// Splits the down time of a series by the part that began it, without a chain.
#pragma once

#include <vector>

#include "sim/exact/common/context.hpp"
#include "sim/exact/common/expectations.hpp"

namespace evram::exact {

/// Expectations::broken_by for an exponential series that can fail, and whose parts never wait for a crew. Throws
/// Unsolved.
std::vector<double> series_causes(const model::Block& block, TimeFrame frame, Context& context);

}  // namespace evram::exact
