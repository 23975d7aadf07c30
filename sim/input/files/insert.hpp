// Puts what the files that a scenario names hold in their place, as if it had been written there.
#pragma once

#include "sim/input/files/files.hpp"

namespace evram::input {

/// Handles `tables`, and each key that may name a file. Feeds are left to `insert_feeds`.
void insert_files(Node& document, Files& files);

}  // namespace evram::input
