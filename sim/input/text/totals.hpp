// The rows of totals and other statistics that people add to a table.
#pragma once

#include "sim/input/text/decimal_marks.hpp"

namespace evram::input {

/// Removes them, but never the first row, and gives their lines. The rows are equally long.
std::vector<int> take_totals(std::vector<std::vector<Cell>>& rows, const DecimalMarks& marks);

}  // namespace evram::input
