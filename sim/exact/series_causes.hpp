// Splits the down time of a series by the part that began it, without a chain.
#pragma once

#include <vector>

#include "sim/exact/context.hpp"
#include "sim/exact/tally.hpp"

namespace evram::exact {

/// A series of parts with exponential times and calendar clocks.
bool is_plain_series(const model::Block& block);

/// Tally::broken_by for a plain series that can fail, and whose parts never wait for a crew. Throws Unsolved.
std::vector<double> series_causes(const model::Block& block, TimeFrame span, Context& context);

}  // namespace evram::exact
