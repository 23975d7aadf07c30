// Splits the down time of a series by the part that began it, without a chain.
#pragma once

#include <vector>

#include "sim/exact/common/context.hpp"
#include "sim/exact/common/expectations.hpp"

namespace evram::exact {

/// A series of parts with exponential times and calendar clocks.
bool is_plain_series(const model::Block& block);

/// Expectations::broken_by for a plain series that can fail, and whose parts never wait for a crew. Throws Unsolved.
std::vector<double> series_causes(const model::Block& block, TimeFrame frame, Context& context);

}  // namespace evram::exact
