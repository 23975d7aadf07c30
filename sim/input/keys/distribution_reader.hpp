// A parameter that is given as a distribution.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/uncertain.hpp"

namespace evram::input {

struct DistributionReading {
  model::Uncertain parameter;
  ValueWithUnit mean;
};

/// `definition` is an entry under `parameters`, such as {uniform: [2 h, 5 h]}.
DistributionReading read_distribution(const Field& definition);

}  // namespace evram::input
