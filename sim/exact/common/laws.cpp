#include "sim/exact/common/laws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cassert>
#include <cmath>
#include <numbers>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

using model::Exponential;
using model::Fixed;
using model::Gamma;
using model::Law;
using model::Lognormal;
using model::Never;
using model::Observed;
using model::Uniform;
using model::Weibull;

constexpr int max_phases = 100;

double shape_of(Gamma law) { return std::pow(law.mean / law.sd, 2); }

std::string_view name_with_article(const Law& law) {
  const model::Overloaded cases{[](Never) { return "an endless"; },  [](Exponential) { return "an exponential"; },
                                [](Weibull) { return "a Weibull"; }, [](Lognormal) { return "a lognormal"; },
                                [](Gamma) { return "a gamma"; },     [](Uniform) { return "a uniform"; },
                                [](Fixed) { return "a fixed"; },     [](const Observed&) { return "an observed"; }};
  return std::visit(cases, law);
}

[[noreturn]] void refuse(const Law& law, std::string_view owner, std::string_view role) {
  throw Unsolved(fmt::format("`{}` has {} {} time", owner, name_with_article(law), role));
}

Chance after_hazard(double hazard) { return {std::exp(-hazard), -std::expm1(-hazard)}; }

Chance survival_of(Never /*law*/, double /*time*/) { return after_hazard(0); }
Chance survival_of(Exponential law, double time) { return after_hazard(law.rate * time); }
Chance survival_of(Weibull law, double time) { return after_hazard(std::pow(time / law.scale, law.shape)); }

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

Chance survival_of(Fixed law, double time) { return survival_of(Uniform{law.time, law.time}, time); }

Chance survival_of(const Observed& law, double time) {
  const auto above = law.values->end() - std::ranges::upper_bound(*law.values, time);
  const auto count = std::ssize(*law.values);
  return {static_cast<double>(above) / count, static_cast<double>(count - above) / count};
}

// The survival function of a narrow law falls so steeply that quadrature could step over it, so it gets breaks.
TimeScales around(double centre, double spread) {
  if (8 * spread >= centre) return {centre, {}};
  return {centre, {centre - 8 * spread, centre, centre + 8 * spread}};
}

TimeScales time_scales_of(Never /*law*/) { return {}; }
TimeScales time_scales_of(Exponential law) { return {1 / law.rate, {}}; }
TimeScales time_scales_of(Weibull law) { return around(law.scale, 2 * law.scale / law.shape); }
TimeScales time_scales_of(Lognormal law) { return around(law.mean, law.sd); }
TimeScales time_scales_of(Gamma law) { return around(law.mean, law.sd); }
TimeScales time_scales_of(Uniform law) { return {law.high, {law.low, law.high}}; }
TimeScales time_scales_of(Fixed law) { return {law.time, {law.time}}; }
TimeScales time_scales_of(const Observed& law) { return {law.values->back(), *law.values}; }

}  // namespace

std::optional<Phases> as_phases(const Law& law) {
  if (is_memoryless(law)) return Phases{1, rate(law)};
  if (const auto* weibull = std::get_if<Weibull>(&law); weibull && weibull->shape == 1)
    return Phases{1, 1 / weibull->scale};
  const auto* gamma = std::get_if<Gamma>(&law);
  if (!gamma) return {};
  const double count = std::round(shape_of(*gamma));
  if (count < 1 || count > max_phases || std::abs(shape_of(*gamma) - count) > 1e-12 * count) return {};
  return Phases{static_cast<int>(count), count / gamma->mean};
}

Phases require_phases(const Law& law, std::string_view owner, std::string_view role) {
  const auto phases = as_phases(law);
  if (!phases) refuse(law, owner, role);
  return *phases;
}

void require_markovian(const model::Block& block) {
  for (const model::Leaf& leaf : block.leaves) {
    const std::string& name = block.causes[leaf.cause];
    require_phases(leaf.part.failure, name, "failure");
    require_phases(leaf.part.repair, name, "repair");
    if (!leaf.machine) continue;
    if (leaf.machine->is_timetable) throw Unsolved(fmt::format("`{}` follows a timetable", name));
    for (const auto& transition : leaf.machine->transitions)
      if (!is_memoryless(transition.time)) refuse(transition.time, name, "transition");
  }
  require_support(features_of(block), supported::by_chain);
}

Chance survival(const Law& law, double time) {
  return std::visit([time](const auto& alternative) { return survival_of(alternative, time); }, law);
}

void TimeScales::include(const TimeScales& other) {
  shortest_time = std::min(shortest_time, other.shortest_time);
  if (other.breaks.empty()) return;
  breaks.insert(breaks.end(), other.breaks.begin(), other.breaks.end());
  std::ranges::sort(breaks);
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
}

TimeScales time_scales(const Law& law) {
  return std::visit([](const auto& alternative) { return time_scales_of(alternative); }, law);
}

double binomial_tail(int need, int count, double up) {
  assert(need >= 1 && need <= count);
  return boost::math::ibeta<double, double, double>(need, count - need + 1, std::clamp(up, 0.0, 1.0));
}

double log_factorial(double n) { return boost::math::lgamma(n + 1); }

}  // namespace evram::exact
