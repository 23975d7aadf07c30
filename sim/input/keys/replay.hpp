// Logs that a scenario replays, or draws its times from.
#pragma once

#include <filesystem>

#include "sim/input/read.hpp"
#include "sim/input/text/field.hpp"

namespace evram::input {

/// Wherever `replay` or `observed` names a file, puts what the file holds in its place.
void insert_logs(Node& document, const std::filesystem::path& folder, Reading& reading);

/// From `{outages: [[start, end], ...], period}`.
model::Machine read_replayed_outages(const Field& field);

/// From `{visits: [[arrival, stay, energy], ...], period}`.
void read_replayed_visits(const Field& field, bool has_power, model::Visitors& visitors);

}  // namespace evram::input
