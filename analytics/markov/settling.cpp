// A transition matrix has no negative entry, so it keeps inequalities: if one interval multiplies every probability
// by a factor between a and b, then k intervals multiply it by one between a^k and b^k. However slow a process is,
// it cannot hide from this test and still matter in the time that remains.
#include "analytics/markov/settling.hpp"

#include <algorithm>
#include <cmath>

namespace evram::analytics {
namespace {

/// The mean of 1 - exp(-s) for s from 0 to x, by its series where the closed form would cancel.
double mean_loss(double x) {
  return x < 1e-3 ? x / 2 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5))) : 1 + std::expm1(-x) / x;
}

}  // namespace

std::optional<double> settled_decay(const Inflows& chain, const std::vector<double>& before,
                                    const std::vector<double>& after, double duration, double remaining) {
  const int sink = chain.size() - 1;
  const double mass = live_mass(after);
  if (mass == 0) return 0;
  const double factor = mass / live_mass(before);
  const double share = duration / std::max(remaining, duration);
  if (share < 1e-6) return std::nullopt;  // rounding would hide a drift that matters
  for (int state = 0; state < sink; ++state) {
    const double drift = std::abs(after[state] - factor * before[state]);
    if (drift > share * (1e-10 * after[state] + 1e-30 * mass)) return std::nullopt;
  }
  // From the leak itself: `factor` may be too close to 1 to show it.
  return chain.inflow(sink, after.data()) / mass;
}

Passage fade(const std::vector<double>& start, double decay, double duration) {
  const double x = decay * duration;
  const double kept = std::exp(-x);
  const double time = x > 0 ? -std::expm1(-x) / decay : duration;
  Passage passage{start, start};
  for (double& probability : passage.probability) probability *= kept;
  for (double& occupancy : passage.occupancy) occupancy *= time;
  const double mass = live_mass(start);
  passage.probability.back() = start.back() - mass * std::expm1(-x);
  passage.occupancy.back() = (start.back() + mass * mean_loss(x)) * duration;
  return passage;
}

}  // namespace evram::analytics
