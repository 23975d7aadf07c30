// A cell model as a file, and its fit and replay as text.
#pragma once

#include <string>

#include "analytics/cell/fit.hpp"

namespace evram::output {

std::string cell_model_yaml(const analytics::CellModel& model);

/// How the state of charge was found, and where it went.
std::vector<std::string> describe(const analytics::Record& record);

/// The held-out errors, and the choice of branches.
std::string cell_fit_text(const analytics::CellFit& fit, bool chosen);

/// A line for each of `all_seconds`. Those that `from_row` does not name have their time alone.
std::string replay_csv(const analytics::Record& record, const std::vector<double>& predicted,
                       const std::vector<double>& all_seconds, const std::vector<std::size_t>& from_row);

/// The root mean square error, over all rows and over those above 10 % of charge.
std::string replay_summary(const analytics::Record& record, const std::vector<double>& predicted);

}  // namespace evram::output
