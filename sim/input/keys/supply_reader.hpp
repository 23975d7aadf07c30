// A station's own power.
#pragma once

#include <optional>

#include "sim/input/keys/weather_reader.hpp"

namespace evram::input {

/// Reads a station's own equipment and its connection to the grid. Gives nothing if it has only an unlimited grid.
std::optional<model::Supply> read_supply(const Field& station, bool off_grid, Weathers& weathers);

/// Whether any of its equipment or fuel costs money.
bool is_priced(const model::Supply& supply);

}  // namespace evram::input
