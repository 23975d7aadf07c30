// What `import` says of a week of duties.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sim/model/imported_week.hpp"

namespace evram::output {

/// The keys under `duties` that give this week again, each with its value or values.
using FeedKeys = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// A scenario to start from. What was understood stands above it in comments, so the whole text runs.
std::string to_text(const model::ImportedWeek& week, const FeedKeys& keys);

std::string to_json(const model::ImportedWeek& week, const FeedKeys& keys);

/// A table that `duties` can name.
std::string to_csv(const std::vector<model::ImportedDuty>& duties);

}  // namespace evram::output
