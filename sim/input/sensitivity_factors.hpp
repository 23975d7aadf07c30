// The inputs of a scenario, found in its YAML so that no list of keys has to be kept.
#pragma once

#include <string>
#include <vector>

#include "sim/input/read.hpp"
#include "sim/model/uncertain.hpp"

namespace evram::input {

/// Every number outside `run`, except zeros, moved down and up by `share` where the scenario stays valid. A count moves
/// by at least 1, and a long list of numbers moves as one. With `prefixes`, only the keys at or below one of them.
std::vector<model::SensitivityFactor> find_levers(const Source& source, double share,
                                                  const std::vector<std::string>& prefixes);

/// The text of a quantity, times a factor.
std::string scaled(const std::string& text, double factor);

}  // namespace evram::input
