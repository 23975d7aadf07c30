// Which states a chain can be trapped in.
#pragma once

#include <vector>

#include "analytics/chain.hpp"
#include "analytics/markov/inflows.hpp"

namespace evram::analytics {

/// The states that state 0 can reach, each list in rising order.
struct Classes {
  std::vector<int> passing;              // transient: left for good sooner or later
  std::vector<std::vector<int>> closed;  // each irreducible, with no way out and no leak
};

Classes classes_of(const Chain& chain);

/// The states that can go to the likeliest one and back without passing any whose probability is under `floor`.
std::vector<int> likely_class(const Inflows& chain, const std::vector<double>& probability, double floor);

}  // namespace evram::analytics
