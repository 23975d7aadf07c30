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

/// An Erlang time: `count` exponential phases in a row, each at `rate`. A time that never comes has a rate of 0.
struct Phases {
  int count = 1;
  double rate = 0;

  bool never() const { return rate == 0; }
  auto operator<=>(const Phases&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// Nothing unless the law is Never, exponential, or gamma of whole shape up to 100.
std::optional<Phases> as_phases(const model::Law& law);

/// As as_phases, but throws Unsolved in place of nothing, saying for example that `owner` "has a Weibull `role` time".
Phases require_phases(const model::Law& law, std::string_view owner, std::string_view role);

/// Throws Unsolved unless a Markov chain can model the block: every time of a part has phases, every time of a machine
/// is exponential, and its features are within supported::by_chain.
void require_markovian(const model::Block& block);

/// The survival function at `time` (`up`), and the distribution function (`down`).
Chance survival(const model::Law& law, double time);

/// What quadrature must know of a function of time.
struct TimeScales {
  double shortest_time = infinity;  // of its fastest change
  std::vector<double> breaks;       // times of jumps, kinks and steep slopes

  /// Widens these to cover another function too.
  void include(const TimeScales& other);
};

/// The time scales of the law's survival function.
TimeScales time_scales(const model::Law& law);

/// The chance that at least `need` of `count` independent units are up, if each is up with the chance `up`.
double binomial_tail(int need, int count, double up);

double log_factorial(double n);

}  // namespace evram::exact
