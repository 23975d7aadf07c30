// The two Markov models of a battery: `ladder` for its state of charge, and `ageing` for its years of life.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/model/battery_chains.hpp"

namespace evram::input {

model::Ladder read_ladder(const Field& field);
model::Ageing read_ageing(const Field& field);

}  // namespace evram::input
