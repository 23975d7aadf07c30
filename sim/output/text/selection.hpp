// Which subjects and measures are worth a reader's time in the terminal.
#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/question.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

/// Past this many subjects of a kind, the terminal shows their total and the worst few.
inline constexpr int most_subjects_shown = 8;

/// Names the measure by which subjects of a kind are ranked.
std::string headline(model::Kind kind);

/// Returns the word for the subjects that rank lowest: "busiest" for workshops, and otherwise "worst".
std::string_view worst_word(model::Kind kind);

/// Returns the metrics that sweeps and decisions look at by default, the most important first. They are of the first
/// kind that has subjects: a few for each subject, or only the total of the headline if there are many.
std::vector<model::Metric> main_metrics(const study::Outcome& outcome);

/// Returns the hours at which any of the outcomes has a point of this curve. A single number has none.
std::set<double> times_of(std::span<const study::Outcome> outcomes, const std::string& path);

/// Returns the estimate, or else the exact value. It is NaN if there is neither, or if `result` is null.
double best_value(const study::Result* result);

/// Returns every subject of a kind if there are few, or if `all`. Otherwise it returns the worst few, the worst first.
std::vector<int> subjects_to_show(const study::Outcome& outcome, model::Kind kind, bool all);

/// Is false for details, long curves, and what the scenario's structure fixes. A disagreement is always shown.
bool is_worth_showing(const study::Outcome& outcome, const study::Result& result);

}  // namespace evram::output
