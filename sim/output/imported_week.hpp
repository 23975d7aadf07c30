// What `evram import` prints about a week of duties.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sim/model/imported_week.hpp"

namespace evram::output {

/// The keys that a scenario needs under `duties` to import the same week, each with its value or values.
using FeedKeys = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// Returns a scenario to start from. The summary of the feed is above it in comments, so the whole text can be run.
std::string to_text(const model::ImportedWeek& week, const FeedKeys& keys);

std::string to_json(const model::ImportedWeek& week, const FeedKeys& keys);

/// Returns a table that a scenario can name under `duties`.
std::string to_csv(const std::vector<model::ImportedDuty>& duties);

}  // namespace evram::output
