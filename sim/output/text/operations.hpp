// How `evram check` describes laws, timetables, power and workshops.
#pragma once

#include <string>

#include "sim/model/scenario.hpp"

namespace evram::output {

/// Describes a law of times, or of amounts in `unit` if that is given.
std::string law_text(const model::Law& law, std::string_view unit = "");

/// Describes a machine that goes down and comes up by a timetable.
std::string timetable_text(const model::Machine& machine);

// These return indented lines, to go under the subject's name.
std::string operations_text(const model::Fleet& fleet);
std::string operations_text(const model::Station& station);
std::string operations_text(const model::Workshop& workshop);

}  // namespace evram::output
