#include "sim/exact/common/laws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>

#include "sim/exact/common/attempt.hpp"

namespace evram::exact {
namespace {

using namespace model;

constexpr int most_phases = 100;

double shape_of(Gamma law) { return std::pow(law.mean / law.sd, 2); }

[[noreturn]] void refuse(const Law& law, std::string_view owner, std::string_view role) {
  constexpr std::array<std::string_view, std::variant_size_v<Law>> names{
      "an endless", "an exponential", "a Weibull", "a lognormal", "a gamma", "a uniform", "a fixed", "an observed"};
  throw Unsolved(fmt::format("`{}` has {} {} time", owner, names[law.index()], role));
}

Chance after_hazard(double hazard) { return {std::exp(-hazard), -std::expm1(-hazard)}; }

Chance survival_of(Lognormal law, double time) {
  if (time <= 0) return {1, 0};
  const double variance = std::log1p(std::pow(law.sd / law.mean, 2));
  const double score = (std::log(time / law.mean) + variance / 2) / std::sqrt(2 * variance);
  return {std::erfc(score) / 2, std::erfc(-score) / 2};
}

Chance survival_of(Gamma law, double time) {
  const double shape = shape_of(law);
  const double scaled = time * shape / law.mean;
  // Boost overflows on a large shape at a time near 0, where the answer is below the least double.
  if (shape * std::log(scaled * std::numbers::e / shape) < -750) return {1, 0};
  return {boost::math::gamma_q(shape, scaled), boost::math::gamma_p(shape, scaled)};
}

Chance survival_of(Uniform law, double time) {
  if (time >= law.high) return {0, 1};
  if (time <= law.low) return {1, 0};
  return {(law.high - time) / (law.high - law.low), (time - law.low) / (law.high - law.low)};
}

Chance survival_of(const Observed& law, double time) {
  const auto above = law.values->end() - std::ranges::upper_bound(*law.values, time), count = std::ssize(*law.values);
  return {static_cast<double>(above) / count, static_cast<double>(count - above) / count};
}

// A narrow law falls so steeply that it could slip between the nodes of a panel.
TimeScales around(double centre, double spread) {
  if (8 * spread >= centre) return {centre, {}};
  return {centre, {centre - 8 * spread, centre, centre + 8 * spread}};
}

}  // namespace

std::optional<Phases> as_phases(const Law& law) {
  if (is_memoryless(law)) return Phases{1, rate(law)};
  if (const auto* weibull = std::get_if<Weibull>(&law); weibull && weibull->shape == 1)
    return Phases{1, 1 / weibull->scale};
  const auto* gamma = std::get_if<Gamma>(&law);
  if (!gamma) return {};
  const double count = std::round(shape_of(*gamma));
  if (count < 1 || count > most_phases || std::abs(shape_of(*gamma) - count) > 1e-12 * count) return {};
  return Phases{static_cast<int>(count), count / gamma->mean};
}

Phases require_phases(const Law& law, std::string_view owner, std::string_view role) {
  const auto phases = as_phases(law);
  if (!phases) refuse(law, owner, role);
  return *phases;
}

void require_phases(const Block& block) {
  for (const Leaf& leaf : block.leaves) {
    const std::string& name = block.causes[leaf.cause];
    require_phases(leaf.part.failure, name, "failure");
    require_phases(leaf.part.repair, name, "repair");
    if (!leaf.machine) continue;
    if (leaf.machine->is_timetable) throw Unsolved(fmt::format("`{}` follows a timetable", name));
    for (const auto& transition : leaf.machine->transitions)
      if (!is_memoryless(transition.time)) refuse(transition.time, name, "transition");
  }
}

Chance survival(const Law& law, double time) {
  const Overloaded cases{[](Never) { return after_hazard(0); },
                         [&](Exponential l) { return after_hazard(l.rate * time); },
                         [&](Weibull l) { return after_hazard(std::pow(time / l.scale, l.shape)); },
                         [&](Fixed l) {
                           return survival_of(Uniform{l.time, l.time}, time);
                         },
                         [&](const auto& l) { return survival_of(l, time); }};
  return std::visit(cases, law);
}

void TimeScales::include(const TimeScales& other) {
  shortest_time = std::min(shortest_time, other.shortest_time);
  if (other.breaks.empty()) return;
  breaks.insert(breaks.end(), other.breaks.begin(), other.breaks.end());
  std::ranges::sort(breaks);
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
}

TimeScales time_scales(const Law& law) {
  const Overloaded cases{[](Never) { return TimeScales{}; },
                         [](Exponential l) {
                           return TimeScales{1 / l.rate, {}};
                         },
                         [](Weibull l) { return around(l.scale, 2 * l.scale / l.shape); },
                         [](Uniform l) {
                           return TimeScales{l.high, {l.low, l.high}};
                         },
                         [](Fixed l) {
                           return TimeScales{l.time, {l.time}};
                         },
                         [](const Observed& l) {
                           return TimeScales{l.values->back(), *l.values};
                         },
                         [](auto l) { return around(l.mean, l.sd); }};
  return std::visit(cases, law);
}

double at_least(int need, int count, double up) {
  return boost::math::ibeta<double, double, double>(need, count - need + 1, std::clamp(up, 0.0, 1.0));
}

double log_factorial(double n) { return boost::math::lgamma(n + 1); }

}  // namespace evram::exact
