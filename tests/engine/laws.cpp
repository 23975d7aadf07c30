// Times that are not exponential, against closed forms.
#include <cmath>

#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

TEST_CASE("in the long run only the means of a part's times matter") {
  const std::string law = GENERATE("{weibull: {shape: 2, scale: 11.283791671 h}}", "{lognormal: {mean: 10 h, sd: 8 h}}",
                                   "{gamma: {mean: 10 h, sd: 15 h}}", "{uniform: [2 h, 18 h]}", "{fixed: 10 h}");
  CAPTURE(law);
  const Simulated run(
      "run: {horizon: 1 year, warmup: 30 days, replications: 200}\nfleets:\n  part: {vehicle: {failure: 30 h, "
      "repair: " +
      law + "}}\n  battery: {discharge: " + law + ", charge: 5 h}");
  CHECK(run.errors_from("fleets/part/availability", 0.75) < 4.5);
  CHECK(run.errors_from("fleets/part/mean_down_time", 10) < 4.5);
  CHECK(run.errors_from("fleets/battery/availability", 2.0 / 3) < 4.5);
}

TEST_CASE("a finite-source queue depends only on the mean time in service") {
  const Simulated run(R"(
run: {horizon: 200 days, warmup: 20 days, replications: 200}
stations: {s: {chargers: 1}}
fleets: {f: {size: 3, discharge: {weibull: {shape: 2, scale: 6.7702750026 h}}, charge: 2 h, station: s}})");
  const double idle = 1 / (1 + 3 / 3.0 + 6 / 9.0 + 6 / 27.0);  // at a load of 2/6 a vehicle
  CHECK(run.errors_from("stations/s/utilisation", 1 - idle) < 4.5);
  CHECK(run.errors_from("fleets/f/availability", 1 - idle) < 4.5);
}

TEST_CASE("maintainability is the repair time's own law, even when most repairs outlast the horizon") {
  const Simulated run(R"(
run: {horizon: 10 h, replications: 20000, durations: [2 h, 10 h]}
fleets: {f: {vehicle: {failure: 20 h, repair: {uniform: [0 h, 40 h]}}}})");
  CHECK(run.errors_from("fleets/f/maintainability", 0.05, 0) < 4.5);
  CHECK(run.errors_from("fleets/f/maintainability", 0.25, 1) < 4.5);
}

TEST_CASE("mean up time counts the vehicles that never failed") {
  const Simulated run("run: {horizon: 1 year, replications: 20000}\nfleets: {f: {vehicle: {failure: 10 years}}}");
  CHECK(run.errors_from("fleets/f/mean_up_time", 87600) < 4.5);
}
