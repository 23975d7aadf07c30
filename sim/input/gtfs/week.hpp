// From a feed's trips to a week of duties.
#pragma once

#include "sim/input/gtfs/feed.hpp"

namespace evram::input::gtfs {

model::ImportedWeek make_week(const Feed& feed, Rules rules);

}  // namespace evram::input::gtfs
