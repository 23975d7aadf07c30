// A chain that has settled is quasi-stationary: its distribution keeps its shape, and fades at the rate at which it
// leaks.
#pragma once

#include <optional>
#include <vector>

#include "analytics/markov/uniformization.hpp"

namespace evram::analytics {

/// The rate of fading, if going from `before` to `after` in `duration` shows that the shape will hold for the
/// `remaining` time: to 1e-10 of each probability, or 1e-30 of their sum. `chain` has a sink.
std::optional<double> settled_decay(const Inflows& chain, const std::vector<double>& before,
                                    const std::vector<double>& after, double duration, double remaining);

/// Advances a settled distribution, which fades at the rate `decay`.
Passage fade(const std::vector<double>& start, double decay, double duration);

}  // namespace evram::analytics
