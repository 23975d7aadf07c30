// Turns a weather file into whole years of samples on the scenario's clock.
#pragma once

#include <string>

#include "sim/input/text/node.hpp"

namespace evram::input {

/// Adds the site and the `series` to a map, which may already give the `time_zone` or the `wind_height`.
void insert_weather_file(const std::string& text, const Place& file, Node& weather);

}  // namespace evram::input
