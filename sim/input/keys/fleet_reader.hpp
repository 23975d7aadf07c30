// How a fleet is used and charged, and its prices.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

const std::vector<std::string>& fleet_keys();

/// `fleet` already has its size, vehicle, station and workshop. `station` is null if it has none.
void read_fleet(const Field& field, const model::Station* station, model::Fleet& fleet);

/// The name of an item of `duties`; empty if it has none.
std::string duty_name(const Field& duty);

}  // namespace evram::input
