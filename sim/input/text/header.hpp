// What the header of a column says.
#pragma once

#include <string>

#include "sim/input/error.hpp"

namespace evram::input {

struct Column {
  std::string name;  // in lower case, with _ between words and without what was in brackets
  std::string unit;  // as it would follow a number: "h", "/year"; empty if the header gives none
  Place place;
  std::string title;  // as written, with what a row of units below it adds
  double factor = 1;  // multiplies bare numbers, for a header that says "1000 km" or "per million hours"
  std::string clock;  // the fields of its durations, if the header gives them: "hm" for "hh:mm"
};

Column read_column(std::string title, const Place& place);

}  // namespace evram::input
