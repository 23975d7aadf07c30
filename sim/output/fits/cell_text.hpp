// A cell model as a file, and its fit and replay as text.
#pragma once

#include <string>
#include <vector>

#include "analytics/cell/fit.hpp"

namespace evram::output {

std::string cell_model_yaml(const analytics::CellModel& model);

/// Returns notes on how a log's state of charge was found, and on the range that it covers.
std::vector<std::string> describe(const analytics::Record& record);

/// Returns a table of the held-out error for each number of RC branches. `chosen` is true if the fit chose that number,
/// and false if the user did.
std::string cell_fit_text(const analytics::CellFit& fit, bool chosen);

/// Returns a line for each row of the log as it was read, whose times are `all_seconds`. `from_row` gives the row that
/// each sample of the record came from. A row that was not used has only its time.
std::string replay_csv(const analytics::Record& record, const std::vector<double>& predicted,
                       const std::vector<double>& all_seconds, const std::vector<std::size_t>& from_row);

/// Gives the root mean square error, over all rows and over those above 10 % of charge.
std::string replay_summary(const analytics::Record& record, const std::vector<double>& predicted);

}  // namespace evram::output
