#include <cmath>
#include <map>

#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;
using Form = study::Estimate::Form;

TEST_CASE("intervals cover the truth 95 % of the time, although vehicles share a grid and a queue") {
  const std::string depot = R"(
run: {horizon: 20 days, replications: 60, times: [20 days]}
grids: {g: {failure: 30 h, repair: 6 h}}
stations: {s: {chargers: 2, grid: g}}
fleets: {f: {size: 8, vehicle: {failure: 5 days, repair: 8 h}, discharge: 8 h, charge: 2 h, station: s}})";
  const Simulated truth(depot, {.exact = true});
  constexpr int runs = 1000;
  std::map<std::string, int> covered;
  for (int seed = 1; seed <= runs; ++seed) {
    const Simulated run(depot, {.settings = {{"run.seed", std::to_string(seed)}}});
    for (const char* path :
         {"fleets/f/availability", "fleets/f/waiting", "fleets/f/failures", "fleets/f/mean_down_time",
          "fleets/f/mean_wait", "fleets/f/availability_at", "stations/s/uptime"}) {
      const double exact = truth.result(path).exact.points.at(0);
      int& count = covered[path];
      if (run[path].low <= exact && exact <= run[path].high) ++count;
    }
  }
  for (const auto& [path, count] : covered) {
    CAPTURE(path);
    CHECK_THAT(count, within_abs(0.95 * runs, 3.5 * std::sqrt(runs * 0.95 * 0.05)));  // a false alarm 1 time in 2,000
  }
}

TEST_CASE("a failure that was never seen gets a bound") {
  const Simulated run(
      "run: {horizon: 1 year, times: [1 year]}\nfleets: {f: {size: 10, vehicle: {failure: 1e12 years, repair: 1 h}}}");
  const double chance = 1 - std::pow(0.05, 1 / 1000.0);
  CHECK(run["fleets/f/failures"].form == Form::unseen);
  CHECK_THAT(run["fleets/f/failures"].high, within_rel(chance / 10, 1e-9));
  CHECK_THAT(run["fleets/f/broken"].high, within_rel(chance, 1e-9));
  CHECK_THAT(run["fleets/f/availability"].low, within_rel(1 - chance, 1e-9));
  CHECK_THAT(run["fleets/f/reliability_at"].low, within_rel(1 - chance, 1e-9));
  CHECK(run["fleets/f/mean_up_time"].form == Form::unending);
  CHECK_THAT(run["fleets/f/mean_up_time"].low, within_rel(87600 / chance, 1e-9));
  CHECK(run["fleets/f/mean_down_time"].form == Form::undefined);
}

TEST_CASE("what cannot happen needs no bound") {
  const Simulated run(
      "run: {horizon: 1 day}\nstations: {s: {chargers: 2}}\nfleets: {f: {size: 2, discharge: 1 h, charge: 1 h, "
      "station: s}}");
  for (const char* path : {"fleets/f/broken", "fleets/f/waiting", "stations/s/uptime", "stations/s/queue_length"}) {
    CAPTURE(path);
    CHECK(run[path].form == Form::settled);
    CHECK(run[path].low == run[path].high);
  }
}

TEST_CASE("one replication gives an estimate but no interval") {
  const Simulated run("run: {horizon: 1 year, replications: 1}\nfleets: {f: {discharge: 3 h, charge: 1 h}}");
  CHECK_THAT(run.mean("fleets/f/availability"), within_abs(0.75, 0.03));
  CHECK(std::isnan(run["fleets/f/availability"].low));
}

TEST_CASE("a total is weighted by units, and its error allows for the shared grid") {
  const Simulated run(R"(
run: {horizon: 10 days}
grids: {g: {failure: 30 h, repair: 6 h}}
stations: {a: {chargers: 1, grid: g}, b: {chargers: 2, grid: g}, c: {chargers: 3}})",
                      {.exact = true});
  const study::Estimate& total = run["stations/uptime"];
  const study::Estimate& grid = run["grids/g/availability"];
  CHECK_THAT(total.mean, within_rel((grid.mean + 1) / 2, 1e-12));
  CHECK_THAT(total.error, within_rel(grid.error / 2, 1e-9));
  CHECK(run.result("stations/uptime").agreement() == study::Agreement::agrees);
}
