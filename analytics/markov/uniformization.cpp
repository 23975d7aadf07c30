// Jensen's method: a Poisson mixture of the steps of a discrete chain. No term is negative.
#include "analytics/markov/uniformization.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace evram::analytics {
namespace {

/// Poisson probabilities from 0 until the rest are negligible. They are built outwards from the mode, as Fox and
/// Glynn do, since exp(-mean) may underflow.
std::vector<double> poisson_weights(double mean) {
  const auto mode = static_cast<std::size_t>(mean);
  std::vector<double> weights(mode + 1);
  weights[mode] = 1;
  for (std::size_t k = mode; k > 0 && weights[k] > 1e-200; --k) {
    weights[k - 1] = weights[k] * static_cast<double>(k) / mean;
  }
  while (weights.back() > 1e-36) weights.push_back(weights.back() * mean / static_cast<double>(weights.size()));
  normalise(weights);
  return weights;
}

/// The mean time spent between each tick and the next, from the chance of each number of ticks.
std::vector<double> dwell_times(const std::vector<double>& weights, double duration) {
  std::vector<double> times(weights.size());
  double sum = 0;
  for (auto k = std::ssize(weights) - 1; k >= 0; --k) {
    sum +=
        weights[k] * duration / static_cast<double>(k + 1);  // k ticks cut the interval into k + 1 parts of equal mean
    times[k] = sum;
  }
  return times;
}

}  // namespace

Uniformization::Uniformization(const Chain& chain) : chain_(inflows_with_sink(chain)), stay_(chain_.size()) {
  // The margin keeps the discrete chain from being periodic, and `stay_` from losing digits.
  const double fastest = *std::ranges::max_element(chain_.exit_rates);
  rate_ = std::max(1.02 * fastest, 1e-100);
  for (int state = 0; state < chain_.size(); ++state) stay_[state] = 1 - chain_.exit_rates[state] / rate_;
}

double Uniformization::cost(double duration) const {
  const double ticks = rate_ * duration;
  return (ticks + 13 * std::sqrt(ticks) + 20) * (0.7 * chain_.pass_cost() + 20);
}

Passage Uniformization::advance(std::vector<double> start, double duration, const ParallelFor& parallel) const {
  assert(std::ssize(start) == chain_.size());
  const std::vector<double> weights = poisson_weights(rate_ * duration);
  const std::vector<double> times = dwell_times(weights, duration);
  const double mass = std::accumulate(start.begin(), start.end(), 0.0);

  Passage passage{std::vector<double>(start.size()), std::vector<double>(start.size())};
  std::vector<double> now = std::move(start);
  std::vector<double> next(now.size());
  for (std::size_t k = 0; k < weights.size(); ++k) {
    for_ranges(chain_.size(), chain_.pass_cost(), parallel, [&](int begin, int end) {
      const double weight = weights[k];
      const double time = times[k];
      const double tick = 1 / rate_;
      for (int state = begin; state < end; ++state) {
        passage.probability[state] += weight * now[state];
        passage.occupancy[state] += time * now[state];
        const double value = stay_[state] * now[state] + tick * chain_.inflow(state, now.data());
        next[state] = value < 1e-280 ? 0 : value;  // subnormal numbers are slow
      }
    });
    now.swap(next);
  }
  // The rounding of `stay_` gains or loses the same sliver of mass at every tick.
  normalise(passage.probability, mass);
  normalise(passage.occupancy, mass * duration);
  return passage;
}

}  // namespace evram::analytics
