// Which subjects and measures are worth a reader's time in the terminal.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "sim/model/question.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// Past this many subjects of a kind, the terminal shows their total and the worst few.
inline constexpr int most_subjects_shown = 8;

/// The measure by which subjects of a kind are ranked.
std::string headline(model::Kind kind);

/// What sweeps and decisions look at by default, the most telling first: those of each of the first kind's subjects, or
/// their total if they are many.
std::vector<model::Metric> main_metrics(const study::Outcome& outcome);

/// The hours at which any of the outcomes has a point of this curve, in order. Empty for a single number.
std::set<double> times_of(std::span<const study::Outcome> outcomes, const std::string& path);

/// The estimate, or else the exact value, or else NaN.
double best_value(const study::Result* result);

/// All of a few subjects; of many, those with the worst headline.
std::vector<int> subjects_to_show(const study::Outcome& outcome, model::Kind kind, bool all);

/// Leaves out details, long curves, and what the structure makes 0; but never a disagreement.
bool is_worth_showing(const study::Outcome& outcome, const study::Result& result);

}  // namespace evram::output
