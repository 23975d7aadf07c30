// What the exact side needs to know of a time law, and the special functions behind it.
#pragma once

#include <compare>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

#include "analytics/decision_diagram.hpp"
#include "sim/model/block.hpp"

namespace evram::exact {

using analytics::Chance;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A time made of `count` exponential stages in a row, each at `rate`. One that never comes has a rate of 0.
struct Phases {
  int count = 1;
  double rate = 0;

  bool never() const { return rate == 0; }
  auto operator<=>(const Phases&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// Empty unless the law is Never, exponential, or gamma of whole shape up to 100.
std::optional<Phases> as_phases(const model::Law& law);

/// Throws Unsolved otherwise, saying for example that `owner` "has a Weibull `role` time".
Phases require_phases(const model::Law& law, std::string_view owner, std::string_view role);

/// Throws Unsolved unless every time of a part has phases, and every time of a machine is exponential.
void require_phases(const model::Block& block);

/// The chances that the time is above `time` (`up`), and that it is not (`down`).
Chance survival(const model::Law& law, double time);

/// What quadrature must know of a function of time.
struct TimeScales {
  double shortest_time = infinity;  // of its fastest change
  std::vector<double> breaks;       // times of jumps, kinks and steep slopes

  void include(const TimeScales& other);
};

/// Those of the law's survival function.
TimeScales time_scales(const model::Law& law);

/// The chance that at least `need` of `count` are up, each by itself with the chance `up`.
double at_least(int need, int count, double up);

double log_factorial(double n);

}  // namespace evram::exact
