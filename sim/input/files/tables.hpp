// CSV tables as the entries and lists of a scenario.
#pragma once

#include "sim/input/files/files.hpp"

namespace evram::input {

/// Adds a part, station or fleet to the section for each row of the table that `file` names.
void insert_entries(const Node& file, Node& section, Files& files);

// Each turns a table's name into the list of its rows.
void insert_charging_points(Node& name, Files& files);
void insert_duties(Node& name, Files& files);

}  // namespace evram::input
