// GTFS feeds as the duties of a scenario.
#pragma once

#include "sim/input/files/files.hpp"

namespace evram::input {

/// Turns each `duties: {gtfs: FEED, ...}` into the list of its duties.
void insert_feeds(Node& document, Files& files);

}  // namespace evram::input
