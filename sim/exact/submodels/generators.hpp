// A generator that only stands in for the grid is a cold standby, which the chains already know.
#pragma once

#include <optional>

#include "sim/model/scenario.hpp"

namespace evram::exact {

/// Whether a station's own power is just such a generator, or nothing at all.
bool has_standby_supply(const model::Station& station);

/// Whether its chargers could ever want more than a powered station gives.
bool can_run_short(const model::Station& station);

/// Each such station gets a new grid, after the others: its own with the generator behind it. Nothing if there is none.
std::optional<model::Scenario> with_generators_in_grids(const model::Scenario& scenario);

/// True for those new grids.
bool has_generator(const model::Grid& grid);

}  // namespace evram::exact
