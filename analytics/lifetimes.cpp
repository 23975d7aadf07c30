#include "analytics/lifetimes.hpp"

#include <algorithm>
#include <array>
#include <boost/math/special_functions/gamma.hpp>
#include <cassert>
#include <cmath>
#include <functional>
#include <numbers>
#include <optional>

namespace evram::analytics {
namespace {

namespace policies = boost::math::policies;

// A trial far from the maximum may overflow, and is then simply not taken.
using Quiet =
    policies::policy<policies::domain_error<policies::ignore_error>, policies::overflow_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>, policies::promote_double<false>>;

constexpr double z95 = 1.959963984540054;

/// Each two-parameter family as a location and the logarithm of a spread, both of ln t. The gamma's location is the
/// logarithm of its mean, and its spread is sd / mean.
using Point = std::array<double, 2>;

double log_likelihood(Family family, Point point, const Lifetime& life) {
  const double spread = std::exp(point[1]);
  const double y = std::log(life.time);
  const double z = (y - point[0]) / spread;
  if (family == Family::weibull) {
    const double log_hazard = life.censored ? 0 : z - point[1] - y;
    return log_hazard - std::exp(z);
  }
  if (family == Family::lognormal) {
    if (life.censored) return std::log(std::erfc(z / std::numbers::sqrt2) / 2);
    return -z * z / 2 - point[1] - y - std::log(2 * std::numbers::pi) / 2;
  }
  assert(family == Family::gamma);
  const double shape = 1 / (spread * spread);
  const double x = shape * std::exp(y - point[0]);
  if (!(shape < 1e9) || !std::isfinite(x)) return NAN;
  if (life.censored) return std::log(boost::math::gamma_q(shape, x, Quiet()));
  return shape * std::log(x) - x - y - std::lgamma(shape);
}

struct Maximum {
  Point point;
  double value;
  // These come from the observed information.
  double var_location;
  double var_spread;
  double covariance;
};

/// Newton's method on central differences. Where the function is not concave, it climbs along the gradient instead.
/// A step (a, b) moves the location by a spreads, and the logarithm of the spread by b.
std::optional<Maximum> maximise(const std::function<double(Point)>& f, Point point) {
  constexpr double h = 1e-3;
  for (int round = 0; round < 500; ++round) {
    const double spread = std::exp(point[1]);
    const double here = f(point);
    const auto moved = [&](double a, double b) { return Point{point[0] + a * spread, point[1] + b}; };
    const auto at = [&](double a, double b) { return f(moved(a * h, b * h)); };
    const double east = at(1, 0);
    const double west = at(-1, 0);
    const double north = at(0, 1);
    const double south = at(0, -1);
    // The gradient is (ga, gb), and the negated Hessian has the entries aa, ab and bb.
    const double ga = (east - west) / (2 * h);
    const double gb = (north - south) / (2 * h);
    const double aa = (2 * here - east - west) / (h * h);
    const double bb = (2 * here - north - south) / (h * h);
    const double ab = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * h * h);
    const double det = aa * bb - ab * ab;
    const bool concave = aa > 0 && det > 0;
    const double a = concave ? (bb * ga - ab * gb) / det : ga;
    const double b = concave ? (aa * gb - ab * ga) / det : gb;
    const double length = std::hypot(a, b);
    if (!std::isfinite(length)) break;
    if (concave && length < 1e-4)
      return Maximum{moved(a, b), f(moved(a, b)), spread * spread * bb / det, aa / det, -spread * ab / det};
    double share = concave ? std::min(1.0, 1 / length) : 1 / length;
    while (share * length > 1e-9 && !(f(moved(share * a, share * b)) > here)) share /= 2;
    if (share * length <= 1e-9) break;
    point = moved(share * a, share * b);
  }
  return std::nullopt;
}

Parameter from_logarithm(std::string_view name, double logarithm, double variance) {
  const double margin = z95 * std::sqrt(variance);
  return {name, std::exp(logarithm), std::exp(logarithm - margin), std::exp(logarithm + margin)};
}

LawFit describe(Family family, const Maximum& best) {
  const double location = best.point[0];
  const double log_spread = best.point[1];
  const double spread = std::exp(log_spread);
  LawFit fit{.family = family, .log_likelihood = best.value};
  if (family == Family::weibull) {
    fit.parameters = {from_logarithm("shape", -log_spread, best.var_spread),
                      from_logarithm("scale", location, best.var_location)};
    fit.mean = std::exp(location + std::lgamma(1 + spread));
    fit.sd = fit.mean * std::sqrt(std::expm1(std::lgamma(1 + 2 * spread) - 2 * std::lgamma(1 + spread)));
  } else if (family == Family::lognormal) {
    const double margin = z95 * std::sqrt(best.var_location);
    fit.parameters = {{"mu", location, location - margin, location + margin},
                      from_logarithm("sigma", log_spread, best.var_spread)};
    fit.mean = std::exp(location + spread * spread / 2);
    fit.sd = fit.mean * std::sqrt(std::expm1(spread * spread));
  } else {
    fit.parameters = {from_logarithm("shape", -2 * log_spread, 4 * best.var_spread),
                      from_logarithm("scale", location + 2 * log_spread,
                                     best.var_location + 4 * best.var_spread + 4 * best.covariance)};
    fit.mean = std::exp(location);
    fit.sd = fit.mean * spread;
  }
  return fit;
}

double total_time(std::span<const Lifetime> lifetimes) {
  double sum = 0;
  for (const Lifetime& life : lifetimes) sum += life.count * life.time;
  return sum;
}

LawFit fit_exponential(std::span<const Lifetime> lifetimes, double failures) {
  const double time = total_time(lifetimes);
  const double mean = time / failures;
  // With censoring, the next failure might have been just about to come.
  const double most = std::ranges::any_of(lifetimes, &Lifetime::censored) ? failures + 1 : failures;
  const Parameter parameter{"mean", mean, time / boost::math::gamma_p_inv(most, 0.975, Quiet()),
                            time / boost::math::gamma_p_inv(failures, 0.025, Quiet())};
  return {Family::exponential, {parameter}, mean, mean, -failures * (std::log(mean) + 1)};
}

/// The failures by rising time and then the censored ones likewise, with equal ones counted together.
std::vector<Lifetime> gathered(std::span<const Lifetime> lifetimes) {
  std::vector<Lifetime> sorted(lifetimes.begin(), lifetimes.end());
  std::vector<Lifetime> result;
  std::ranges::sort(sorted, {}, [](const Lifetime& life) { return std::pair(life.censored, life.time); });
  for (const Lifetime& life : sorted) {
    if (result.empty() || result.back().time != life.time || result.back().censored != life.censored)
      result.push_back({life.time, life.censored, 0});
    result.back().count += life.count;
  }
  return result;
}

}  // namespace

std::string_view name(Family family) {
  return std::array{"exponential", "weibull", "lognormal", "gamma"}[static_cast<int>(family)];
}

std::vector<LawFit> fit_laws(std::span<const Lifetime> lifetimes) {
  const std::vector<Lifetime> lives = gathered(lifetimes);
  double failures = 0;
  for (const Lifetime& life : lives)
    if (!life.censored) failures += life.count;
  if (failures == 0) return {};
  std::vector<LawFit> fits{fit_exponential(lives, failures)};
  if (lives.size() < 2 || lives[1].censored) return fits;
  const Point start{std::log(fits[0].mean), 0};  // for the Weibull and the gamma, this is the exponential fit
  for (const Family family : {Family::weibull, Family::lognormal, Family::gamma}) {
    const auto total = [&](Point point) {
      double sum = 0;
      for (const Lifetime& life : lives) sum += life.count * log_likelihood(family, point, life);
      return sum;
    };
    if (const auto best = maximise(total, start)) fits.push_back(describe(family, *best));
  }
  std::ranges::stable_sort(fits, {}, &LawFit::aic);
  return fits;
}

std::vector<LawFit> fit_laws(std::span<const double> values) {
  std::vector<Lifetime> lifetimes;
  for (const double value : values)
    if (value > 0) lifetimes.push_back({value});
  return fit_laws(lifetimes);
}

double least_mean_without_failure(std::span<const Lifetime> lifetimes) {
  return total_time(lifetimes) / -std::log(0.05);
}

}  // namespace evram::analytics
