// Results as CSV: one row for each point of the sweep, measure, and point of a curve.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "sim/model/experiment.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

std::string to_csv(const model::Experiment& experiment, std::span<const study::Outcome> outcomes);

/// Makes a cell of a user's text: quoted where CSV needs it, and marked so that no spreadsheet takes it for a formula.
std::string csv_text(std::string_view text);

/// Adds a byte-order mark to text that is not all ASCII. Otherwise Excel would read it in the machine's code page.
std::string marked_for_excel(const std::string& text);

}  // namespace evram::output
