#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

/// One value of a CSV table, as text.
struct Cell {
  std::string text;
  Place place;  // the column counts cells
};

inline std::ptrdiff_t filled_cells(const std::vector<Cell>& row) {
  return std::ranges::count_if(row, [](const Cell& cell) { return !cell.text.empty(); });
}

}  // namespace evram::input
