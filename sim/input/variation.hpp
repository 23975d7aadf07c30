// The values that a sweep gives one key.
#pragma once

#include <string>
#include <vector>

#include "sim/model/experiment.hpp"

namespace evram::input {

/// Reads "key=a,b,c", where any item may be a range: "10..14", or "1 h..4 h step 30 min".
model::Variation parse_variation(const std::string& text);

/// Makes one from values that are already spelt out. It has `numbers` only if all are quantities of one kind.
model::Variation make_variation(std::string key, std::vector<std::string> values);

}  // namespace evram::input
