// The cell model file, which `evram fit cell` writes.
#pragma once

#include <filesystem>

#include "analytics/cell/model.hpp"
#include "sim/input/text/field.hpp"

namespace evram::input {

/// A file that cannot be opened is reported at `asked_at`.
analytics::CellModel read_cell_model(const std::filesystem::path& file, const Place& asked_at);
analytics::CellModel read_cell_model(const Field& root);

}  // namespace evram::input
