// Integrals of several functions of time at once.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "analytics/work.hpp"

namespace evram::analytics {

struct Integrand {
  int size = 1;                                                       // number of components
  std::function<void(double time, std::span<double> values)> values;  // fills in every component
  double shortest_time = 0;    // of its fastest change after the start; panels grow from this, if it is given
  std::vector<double> breaks;  // times of jumps and kinks, in any order; those out of range are ignored
  double cost = 0;             // work that one call takes, unless it draws on the budget itself
};

/// The integral of each component from `from` to `to`, within 1e-10 of the integral of its absolute value.
/// Throws Unsolved if that cannot be reached, or a value is not finite.
std::vector<double> integrate(const Integrand& integrand, double from, double to, Work& work);

/// The same from `from` onwards, for components that never grow in size, such as survival functions.
/// `shortest_time` must be given. Throws Unsolved also if a component does not die away.
std::vector<double> integrate_to_infinity(const Integrand& integrand, double from, Work& work);

}  // namespace evram::analytics
