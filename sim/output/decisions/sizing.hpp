// The parts of the page that `evram size` makes.
#pragma once

#include <string>
#include <vector>

#include "sim/output/page/page.hpp"
#include "sim/study/decisions/sizing.hpp"

namespace evram::output {

/// Says which design is best, or which comes closest if none meets the goals, and how sure that is.
std::vector<std::string> sizing_answer(const model::Search& search, const study::Sizing& sizing);

/// Returns the index of the design that falls least short of the goals. Each shortfall counts as a share of its goal.
int closest_design(const model::Search& search, const study::Sizing& sizing);

std::string cost_text(const model::Search& search, const study::Design& design);

/// These plot the designs that were tried: the metric of one goal, or of one trade-off, against their cost.
Figure goal_plot(const model::Search& search, const study::Sizing& sizing, std::size_t goal);
Figure trade_off_plot(const model::Search& search, const study::Sizing& sizing, std::size_t trade_off);

}  // namespace evram::output
