// The yearly chain on a pack's age.
#pragma once

#include <vector>

#include "sim/exact/common/expectations.hpp"
#include "sim/model/scenario.hpp"

namespace evram::exact {

/// The figures of one pack.
struct PackAges {
  std::vector<double> shares;           // of time, by age
  std::vector<std::vector<double>> at;  // by age and time; with the window only
  double replacements = 0;              // a year
  double failures = 0;                  // a year: the replacements of packs that wore out
};

PackAges solve_pack_ages(const model::Ageing& ageing, const model::Run& run, TimeFrame frame);

}  // namespace evram::exact
