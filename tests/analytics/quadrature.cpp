#include "analytics/quadrature.hpp"

#include <cmath>

#include "tests/support/catch.hpp"

using namespace evram::analytics;

namespace {

Integrand scalar(double (*function)(double), double shortest_time = 0) {
  return {1, [function](double time, std::span<double> values) { values[0] = function(time); }, shortest_time};
}

}  // namespace

TEST_CASE("each component of an integral has its own relative accuracy") {
  const auto values = [](double t, std::span<double> out) {
    out[0] = 1;
    out[1] = 1e-30 * std::exp(-1200 * t);
    out[2] = std::sqrt(t);
    out[3] = 0;
  };
  Work work(1e9);
  const std::vector<double> integrals = integrate({4, values, 1e-3}, 0, 250000, work);
  CHECK_THAT(integrals[0], within_rel(250000, 1e-13));
  CHECK_THAT(integrals[1], within_rel(1e-30 / 1200, 1e-10));
  CHECK_THAT(integrals[2], within_rel(250000.0 * 500 * 2 / 3, 1e-10));
  CHECK(integrals[3] == 0);
  CHECK(integrate({4, values}, 3, 3, work) == std::vector<double>(4));
}

TEST_CASE("breaks catch a pulse that the nodes would miss") {
  Integrand pulse = scalar([](double t) { return t > 70 && t < 70.125 ? 1.0 : 0.0; });
  pulse.breaks = {70.125, -5, 70, 70, 1e6};
  Work work(1e9);
  CHECK_THAT(integrate(pulse, 0, 1000, work)[0], within_rel(0.125, 1e-13));
}

TEST_CASE("an endless integral finds slow tails and low plateaus") {
  Work work(1e9);
  const auto whole = [&](double (*function)(double)) { return integrate_to_infinity(scalar(function, 1), 0, work)[0]; };
  CHECK_THAT(whole([](double t) { return std::exp(-t / 6e16); }), within_rel(6e16, 1e-10));
  CHECK_THAT(whole([](double t) { return std::exp(-std::sqrt(t)); }), within_rel(2, 1e-10));
  CHECK_THAT(whole([](double t) { return std::pow(1 + t, -1.5); }), within_rel(2, 1e-10));
  CHECK_THAT(whole([](double t) { return std::exp(-t) + 1e-30 * std::exp(-t / 1e30); }), within_rel(2, 1e-10));
  CHECK_THROWS_WITH(whole([](double t) { return 1 / (1 + t); }), contains("does not die away"));
}

TEST_CASE("an integral that cannot be had is refused") {
  Work work(1e9);
  CHECK_THROWS_WITH(integrate(scalar([](double t) { return std::sin(1e9 * t); }), 0, 1, work),
                    contains("did not converge"));
  CHECK_THROWS_WITH(integrate(scalar([](double t) { return std::log(t - 0.5); }), 0, 1, work), contains("not finite"));
  Integrand costly = scalar([](double t) { return t; });
  costly.cost = 1e8;
  CHECK_THROWS_WITH(integrate(costly, 0, 1, work), contains("budget"));
  CHECK_THROWS_WITH(integrate(costly, 1, 0, work), contains("in order"));
  CHECK_THROWS_WITH(integrate_to_infinity(costly, 0, work), contains("time scale"));
}
