// Chains with known answers, for the tests of the solvers.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "analytics/chain.hpp"
#include "analytics/parallel.hpp"

namespace evram::analytics::testing {

constexpr double plenty = 1e12;  // of work

/// Runs tasks last first, as a pool of threads might.
inline void backwards(int count, const std::function<void(int)>& task) {
  for (int i = count - 1; i >= 0; --i) task(i);
}

inline Chain birth_death(int size, const std::function<double(int)>& birth, const std::function<double(int)>& death) {
  Chain chain;
  for (int k = 0; k < size; ++k) {
    chain.add_state({{std::min(k + 1, size - 1), birth(k)}, {std::max(k - 1, 0), death(k)}});
  }
  return chain;
}

/// Identical parts that fail and are repaired independently.
struct Group {
  int size;
  double failure;
  double repair;

  double down_at(double time) const { return -std::expm1(-(failure + repair) * time) * failure / (failure + repair); }

  /// The binomial chance that `down` of them are down.
  double chance(int down, double time = HUGE_VAL) const {
    const double p = down_at(time);
    const double ways = std::lgamma(size + 1) - std::lgamma(down + 1) - std::lgamma(size - down + 1);
    return std::exp(ways + down * std::log(p) + (size - down) * std::log1p(-p));
  }
};

/// Independent groups as one chain on their counts, with the first group's count changing fastest.
struct Lattice {
  std::vector<Group> groups;

  int size() const {
    int states = 1;
    for (const Group& group : groups) states *= group.size + 1;
    return states;
  }

  Chain chain(double leak = 0) const {
    Chain result;
    std::vector<Transition> row;
    const int end = size();
    for (int state = 0; state < end; ++state) {
      row.clear();
      int stride = 1;
      for (const Group& group : groups) {
        const int down = state / stride % (group.size + 1);
        if (down < group.size) row.push_back({state + stride, (group.size - down) * group.failure});
        if (down > 0) row.push_back({state - stride, down * group.repair});
        stride *= group.size + 1;
      }
      result.add_state(row, leak);
    }
    return result;
  }

  double chance(int state, double time = HUGE_VAL) const {
    double product = 1;
    for (const Group& group : groups) {
      product *= group.chance(state % (group.size + 1), time);
      state /= group.size + 1;
    }
    return product;
  }

  /// The worst relative error among the states whose chance is over `floor`.
  double error(std::span<const double> probability, double floor, double time = HUGE_VAL, double mass = 1) const {
    double worst = 0;
    for (int state = 0; state < std::ssize(probability); ++state) {
      const double exact = mass * chance(state, time);
      const double error = std::abs(probability[state] - exact) / std::max(exact, floor);
      if (!(error <= worst)) worst = std::isnan(error) ? HUGE_VAL : error;
    }
    return worst;
  }
};

}  // namespace evram::analytics::testing
