#include "analytics/least_squares.hpp"

#include "tests/support/catch.hpp"

using namespace evram::analytics;

TEST_CASE("a variable that would be negative is held at 0, and the others make up for it") {
  // Unconstrained, the answer is (2, -1).
  std::vector<bool> positive = GENERATE(std::vector<bool>{}, std::vector{false, false}, std::vector{false, true});
  const auto x = solve_nonnegative({2, 1, 1, 2}, {3, 0}, positive);
  CHECK_THAT(x[0], within_abs(1.5, 1e-14));
  CHECK(x[1] == 0);
  CHECK(positive == std::vector{true, false});
}

TEST_CASE("Rosenbrock's valley is followed to its end") {
  const auto valley = [](const std::vector<double>& x) { return std::vector{10 * (x[1] - x[0] * x[0]), 1 - x[0]}; };
  const auto x = minimise_squares(valley, {-1.2, 1}, 1e-12);
  CHECK_THAT(x[0], within_abs(1, 1e-4));
  CHECK_THAT(x[1], within_abs(1, 1e-4));
}
