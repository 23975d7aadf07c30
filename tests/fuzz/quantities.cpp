#include <cmath>

#include "sim/input/text/quantity.hpp"
#include "tests/fuzz/target.hpp"

using namespace evram::input;

void try_text(const std::string& text) {
  const Names parameters{{"speed", "h"}, [](const std::string&) { return ValueWithUnit{2, {.time = -1}}; }};
  for (const Names& names : {Names(), parameters}) {
    try {
      require(std::isfinite(parse_quantity(text, names).value));
    } catch (const QuantityError&) {
    }
  }
  try {
    require(parse_celsius(text) > -273.15);
  } catch (const QuantityError&) {
  }
}
