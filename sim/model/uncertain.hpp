// Inputs as things that might be otherwise: moved a little to see what matters, or drawn from a distribution.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "sim/model/law.hpp"

namespace evram::model {

/// An input, with a smaller value, a larger one, or both.
struct SensitivityFactor {
  struct Move {
    std::string value;    // for people
    std::string setting;  // YAML
    double share;         // by which it differs: -0.1 for a tenth less
  };

  std::string key, value;
  std::vector<Move> moves;
};

struct Triangular {
  double low, mode, high;
};

using Distribution = std::variant<Lognormal, Gamma, Uniform, Triangular>;

/// A parameter that is not known well. Its distribution is of multiples of `reference`, which carries the unit.
struct Uncertain {
  std::string name, reference;
  Distribution distribution;

  double mean() const {
    return std::visit(
        Overloaded{[](Uniform d) { return (d.low + d.high) / 2; },
                   [](Triangular d) { return (d.low + d.mode + d.high) / 3; }, [](auto d) { return d.mean; }},
        distribution);
  }
};

}  // namespace evram::model
