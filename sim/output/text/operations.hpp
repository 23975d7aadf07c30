// What `evram check` understood of laws, timetables, power and workshops. Texts of subjects are indented lines.
#pragma once

#include <string>

#include "sim/model/scenario.hpp"

namespace evram::output {

/// Of a time, unless it has a unit.
std::string law_text(const model::Law& law, std::string_view unit = "");

std::string timetable_text(const model::Machine& machine);
std::string operations_text(const model::Fleet& fleet);
std::string operations_text(const model::Station& station);
std::string operations_text(const model::Workshop& workshop);

}  // namespace evram::output
