#pragma once

#include <string>

#include "sim/input/error.hpp"

namespace evram::input {

struct Cell {
  std::string text;
  Place place;  // the column counts cells
};

}  // namespace evram::input
