// Logs that a scenario replays, or draws its times from.
#pragma once

#include "sim/input/files/files.hpp"

namespace evram::input {

/// Wherever `replay` or `observed` names a file at or below the node, puts what the file holds in its place.
void insert_logs(Node& node, Files& files);

}  // namespace evram::input
