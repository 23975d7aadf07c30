// Puts the contents of the CSV tables that a scenario names in their place, as if they had been written there.
#pragma once

#include <filesystem>

#include "sim/input/read.hpp"
#include "sim/input/text/node.hpp"

namespace evram::input {

/// A path as a scenario gives it, perhaps with the slashes of Windows.
std::filesystem::path path_from(const std::filesystem::path& folder, std::string relative);

/// Handles `tables`, and each key that may name a file. Paths are relative to `folder`.
void insert_tables(Node& document, const std::filesystem::path& folder, Reading& reading);

}  // namespace evram::input
