#include "analytics/lifetimes.hpp"

#include <algorithm>
#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/weibull.hpp>

#include "tests/support/catch.hpp"

using namespace evram::analytics;

namespace {

LawFit fit_of(const std::vector<LawFit>& fits, Family family) {
  const auto found = std::ranges::find(fits, family, &LawFit::family);
  REQUIRE(found != fits.end());
  return *found;
}

/// A law's even quantiles, with a test that is stopped when 60 % have failed, give back that law.
template <class Law>
void check_recovery(const Law& law, Family family, double first, double second) {
  constexpr int count = 1000;
  constexpr int failed = 600;
  const double stop = quantile(law, 0.6);
  std::vector<Lifetime> lives{{stop, true, count - failed}};
  double truth = (count - failed) * std::log(0.4);
  for (int i = 0; i < failed; ++i) {
    lives.push_back({quantile(law, (i + 0.5) / count)});
    truth += std::log(pdf(law, lives.back().time));
  }
  const LawFit best = fit_laws(lives).front();
  REQUIRE(best.family == family);
  CHECK_THAT(best.parameters[0].value, within_rel(first, 0.01));
  CHECK_THAT(best.parameters[1].value, within_rel(second, 0.01));
  CHECK_THAT(best.mean, within_rel(mean(law), 0.01));
  CHECK_THAT(best.sd, within_rel(standard_deviation(law), 0.02));
  CHECK(best.log_likelihood >= truth);
  CHECK(best.log_likelihood < truth + 0.01);
}

}  // namespace

TEST_CASE("each law is recovered from a censored test, and ranks first") {
  check_recovery(boost::math::weibull(2.5, 3e4), Family::weibull, 2.5, 3e4);
  check_recovery(boost::math::weibull(0.4, 1e-3), Family::weibull, 0.4, 1e-3);
  check_recovery(boost::math::weibull(150, 7), Family::weibull, 150, 7);
  check_recovery(boost::math::lognormal(8, 0.7), Family::lognormal, 8, 0.7);
  check_recovery(boost::math::gamma_distribution(4.0, 50.0), Family::gamma, 4, 50);
}

TEST_CASE("estimates and intervals agree with their closed forms") {
  const std::vector<double> times{std::exp(1.0), std::exp(2.0), std::exp(3.0), std::exp(6.0)};
  const auto fits = fit_laws(times);
  const LawFit lognormal = fit_of(fits, Family::lognormal);
  const double sigma = std::sqrt(3.5);
  CHECK_THAT(lognormal.parameters[0].value, within_abs(3, 1e-5));
  CHECK_THAT(lognormal.parameters[0].high, within_abs(3 + 1.959964 * sigma / 2, 1e-3));
  CHECK_THAT(lognormal.parameters[1].low, within_rel(sigma * std::exp(-1.959964 / std::sqrt(8)), 1e-3));

  const double total = times[0] + times[1] + times[2] + times[3];
  const Parameter mean = fit_of(fits, Family::exponential).parameters[0];
  CHECK_THAT(mean.low, within_rel(2 * total / 17.5345, 1e-5));  // chi-squared with 8 degrees of freedom
  CHECK_THAT(mean.high, within_rel(2 * total / 2.17973, 1e-5));

  const LawFit gamma = fit_of(fits, Family::gamma);
  const double shape = gamma.parameters[0].value;
  const double trigamma = boost::math::trigamma(shape);
  const double log_scale_variance = trigamma / (4 * (shape * trigamma - 1));
  CHECK_THAT(gamma.mean, within_rel(total / 4, 1e-5));
  CHECK_THAT(std::log(gamma.parameters[1].high / gamma.parameters[1].value),
             within_rel(1.959964 * std::sqrt(log_scale_variance), 1e-3));
}

TEST_CASE("too few failures give fewer laws") {
  const std::vector<Lifetime> none{{100, true, 3}};
  const std::vector<Lifetime> one{{100, true, 3}, {50}, {50}};
  CHECK(fit_laws(none).empty());
  CHECK_THAT(least_mean_without_failure(none), within_rel(300 / 2.995732, 1e-6));
  REQUIRE(fit_laws(one).size() == 1);
  CHECK(fit_laws(one)[0].mean == 200);
}
