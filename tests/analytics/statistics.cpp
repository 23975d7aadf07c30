#include "analytics/statistics.hpp"

#include <cmath>
#include <vector>

#include "tests/support/catch.hpp"

using namespace evram::analytics;

TEST_CASE("a plain mean has the textbook standard error") {
  const Ratio ratio = estimate_ratio(std::vector{2.0, 4.0, 9.0}, std::vector{1.0, 1.0, 1.0});
  CHECK(ratio.value == 5);
  CHECK_THAT(ratio.error, within_rel(std::sqrt(13.0 / 3), 1e-14));
  CHECK(std::isnan(estimate_ratio(std::vector{2.0}, std::vector{1.0}).error));
}

TEST_CASE("equal samples have no error, whatever rounding does to their sum") {
  const Ratio ratio = estimate_ratio(std::vector(99'999, 0.1), std::vector(99'999, 1.0));
  CHECK(ratio.value == 0.1);
  CHECK(ratio.error < 1e-20);
}

TEST_CASE("linearised values have the ratio's mean and error") {
  std::vector numerators{3.0, 0.0, 10.0, 4.0};
  const std::vector denominators{1.0, 0.0, 3.0, 2.0};
  const Ratio ratio = estimate_ratio(numerators, denominators);
  CHECK_THAT(ratio.value, within_rel(17.0 / 6, 1e-15));
  linearise(numerators, denominators);
  const Ratio plain = estimate_ratio(numerators, std::vector(4, 1.0));
  CHECK_THAT(plain.value, within_rel(ratio.value, 1e-14));
  CHECK_THAT(plain.error, within_rel(ratio.error, 1e-14));
}

TEST_CASE("the score interval of a binomial share is Wilson's") {
  const Interval interval = score_interval({0.1, std::sqrt(0.1 * 0.9 / 10)}, Range::share, 1.959964);  // 1 in 10
  CHECK_THAT(interval.low, within_abs(0.017876, 1e-6));
  CHECK_THAT(interval.high, within_abs(0.404150, 1e-6));
}

TEST_CASE("the score interval of a Poisson count solves (x - m)^2 = z^2 m") {
  const Interval interval = score_interval({3, std::sqrt(3.0)}, Range::positive, 2);
  CHECK_THAT(interval.low, within_rel(1.0, 1e-14));
  CHECK_THAT(interval.high, within_rel(9.0, 1e-14));
}

TEST_CASE("multiples and bounds have their known values") {
  CHECK_THAT(student_multiple(2, 0.05), within_rel(12.7062, 1e-5));
  CHECK_THAT(student_multiple(100'000, 0.05), within_rel(1.96, 1e-4));
  CHECK_THAT(unseen_chance(1000, 0.05), within_rel(0.00299125, 1e-5));
  CHECK_THAT(deviation_bound(0, 0.01, 500), within_rel(std::pow(0.99, 500), 1e-12));
}
