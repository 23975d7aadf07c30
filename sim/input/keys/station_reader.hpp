// A station's power, visitors, uptime rules and prices.
#pragma once

#include "sim/input/keys/weather_reader.hpp"
#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

const std::vector<std::string>& station_keys();

/// `station` already has its chargers, grid and workshop.
void read_station(const Field& field, bool off_grid, Weathers& weathers, model::Station& station);

}  // namespace evram::input
