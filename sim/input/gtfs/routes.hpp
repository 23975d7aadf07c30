// Which routes are taken: those of buses, of the agencies and with the names that were asked for.
#pragma once

#include "sim/input/gtfs/archive.hpp"
#include "sim/input/gtfs/ids.hpp"
#include "sim/input/gtfs/options.hpp"
#include "sim/model/imported_week.hpp"

namespace evram::input::gtfs {

/// For every route, whether it is taken. Fails if none is.
ById<bool> choose_routes(const Archive& archive, const Selection& selection, model::ImportRemarks& remarks);

}  // namespace evram::input::gtfs
