// The state reduction of Grassmann, Taksar and Heyman (GTH), in skyline storage: each pivot is the sum of the rates
// that are left, never a difference.
#include "analytics/markov/elimination.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>

#include "analytics/work.hpp"

namespace evram::analytics {
namespace {

constexpr double max_links = 3e7;       // of 16 bytes each
constexpr double least_pivot = 1e-290;  // any smaller has lost digits to underflow

/// For each state, the earliest that it or any later state is linked to.
std::vector<int> skyline(const Inflows& chain, int begin, int end) {
  std::vector<int> first(end);
  std::iota(first.begin(), first.end(), 0);
  for (int to = begin; to < end; ++to) {
    for (int k = chain.starts[to]; k < chain.starts[to + 1]; ++k) {
      const auto [earlier, later] = std::minmax(to, chain.sources[k]);
      first[later] = std::min(first[later], earlier);
    }
  }
  for (int state = end - 2; state >= 0; --state) first[state] = std::min(first[state], first[state + 1]);
  return first;
}

void add_multiple(double* to, double factor, const double* from, int count) {
  if (factor == 0) return;
  for (int i = 0; i < count; ++i) to[i] += factor * from[i];
}

/// A number with an exponent of its own, since the probabilities along a long chain span more than a double can.
struct Wide {
  double fraction = 0;
  std::int64_t exponent = std::numeric_limits<std::int64_t>::min() / 2;

  static Wide of(double value, std::int64_t exponent) {
    int shift = 0;
    const double fraction = std::frexp(value, &shift);
    return value == 0 ? Wide{} : Wide{fraction, exponent + shift};
  }

  /// The value in units of 2^`unit`, which is at least its own exponent.
  double in_units(std::int64_t unit) const {
    return unit - exponent > 1100 ? 0 : std::ldexp(fraction, static_cast<int>(exponent - unit));
  }
};

Wide weighted_sum(const Wide* values, const double* weights, int count) {
  std::int64_t unit = Wide{}.exponent;
  for (int i = 0; i < count; ++i) {
    if (weights[i] > 0) unit = std::max(unit, values[i].exponent);
  }
  double sum = 0;
  for (int i = 0; i < count; ++i) {
    if (weights[i] > 0) sum += weights[i] * values[i].in_units(unit);
  }
  return Wide::of(sum, unit);
}

}  // namespace

Band::Cost Band::cost(const Inflows& chain, int begin, int end) {
  const std::vector<int> first = skyline(chain, begin, end);
  double links = 0;
  double updates = 0;
  for (int state = 0; state < end; ++state) {
    const double width = state - first[state];
    links += width;
    updates += width * width;
  }
  // The inner loops are vectorised, and so count for less.
  const double build = 0.4 * updates + 20 * links + 10 * chain.pass_cost();
  return {links > max_links ? std::numeric_limits<double>::infinity() : build, 1.5 * links + 10.0 * end};
}

Band::Band(const Inflows& chain, int begin, int end, double extra_exit)
    : first_(skyline(chain, begin, end)), offsets_(end + 1), pivots_(end) {
  assert((begin == 0 || begin == 1) && end <= chain.size());
  for (int state = 0; state < end; ++state) offsets_[state + 1] = slot(state, state);
  in_.resize(offsets_.back());
  out_.resize(offsets_.back());

  std::vector<double> exits(end, extra_exit);
  for (int to = 0; to < chain.size(); ++to) {
    for (int k = chain.starts[to]; k < chain.starts[to + 1]; ++k) {
      const int from = chain.sources[k];
      if (to < begin || to >= end) {
        exits[from] += chain.rates[k];
      } else if (from < to) {
        in_[slot(to, from)] += chain.rates[k];
      } else {
        out_[slot(from, to)] += chain.rates[k];
      }
    }
  }
  for (int state = end - 1; state >= begin; --state) eliminate(state, exits);
}

/// Shares out every transition into `state` among the places it leads to.
void Band::eliminate(int state, std::vector<double>& exits) {
  const int first = first_[state];
  const int width = state - first;
  const double* in = in_.data() + offsets_[state];
  double* out = out_.data() + offsets_[state];

  const double pivot = std::max(std::accumulate(out, out + width, exits[state]), least_pivot);
  pivots_[state] = pivot;
  for (int i = 0; i < width; ++i) out[i] /= pivot;
  add_multiple(exits.data() + first, exits[state] / pivot, in, width);
  for (int i = 1; i < width; ++i) {
    add_multiple(out_.data() + slot(first + i, first), in[i], out, i);
    add_multiple(in_.data() + slot(first + i, first), out[i], in, i);
  }
}

void Band::solve(std::span<double> values) const {
  assert(values.size() >= pivots_.size());
  const int size = static_cast<int>(pivots_.size());
  for (int state = size - 1; state > 0; --state) {
    add_multiple(&values[first_[state]], values[state], out_.data() + offsets_[state], state - first_[state]);
  }
  for (int state = 0; state < size; ++state) {
    const double* in = in_.data() + offsets_[state];
    const double inflow = std::transform_reduce(in, in + (state - first_[state]), &values[first_[state]], 0.0);
    values[state] = (values[state] + inflow) / pivots_[state];
  }
}

std::vector<double> Band::stationary() const {
  const int size = static_cast<int>(pivots_.size());
  std::vector<Wide> times(size);
  times[0] = Wide::of(1, 0);
  std::int64_t unit = times[0].exponent;
  int cut_off = 0;  // the last state whose way back to earlier ones underflowed
  for (int state = 1; state < size; ++state) {
    const Wide inflow = weighted_sum(&times[first_[state]], in_.data() + offsets_[state], state - first_[state]);
    times[state] = Wide::of(inflow.fraction / pivots_[state], inflow.exponent);
    unit = std::max(unit, times[state].exponent);
    if (pivots_[state] == least_pivot) cut_off = state;
  }

  std::vector<double> probability(size);
  for (int state = 0; state < size; ++state) probability[state] = times[state].in_units(unit);
  normalise(probability);
  // A pivot that was raised overstates the states before it, which does no harm if they are still negligible.
  if (std::accumulate(probability.begin(), probability.begin() + cut_off, 0.0) > 1e-100) {
    throw Unsolved("the steady state hangs on events too rare to represent");
  }
  return probability;
}

double elimination_cost(const Inflows& chain) { return Band::cost(chain, 1, chain.size()).build; }

std::vector<double> stationary_by_elimination(const Inflows& chain) {
  return Band(chain, 1, chain.size(), 0).stationary();
}

}  // namespace evram::analytics
