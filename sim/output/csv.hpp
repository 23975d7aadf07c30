// Results as CSV: one row for each point of the sweep, measure, and point of a curve.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "sim/model/experiment.hpp"
#include "sim/study/outcome.hpp"

namespace evram::output {

std::string to_csv(const model::Experiment& experiment, std::span<const study::Outcome> outcomes);

/// A cell that a spreadsheet will not take for a formula.
std::string csv_text(std::string_view text);

/// With a byte-order mark if it holds more than ASCII, which Excel would otherwise read in the machine's code page.
std::string marked_for_excel(const std::string& text);

}  // namespace evram::output
