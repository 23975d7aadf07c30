// The rows of totals and other statistics that people add to a table.
#pragma once

#include "sim/input/text/decimal_marks.hpp"

namespace evram::input {

/// Removes the rows of totals, and returns their lines. The first row always stays. The rows must be equally long.
std::vector<int> take_totals(std::vector<std::vector<Cell>>& rows, const DecimalMarks& marks);

}  // namespace evram::input
