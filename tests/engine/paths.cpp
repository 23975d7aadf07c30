// Each fast path against the tracked engine, against exact values, and on every instruction set.
#include <cmath>

#include "tests/engine/instruction_sets.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;
using engine::Path;

namespace {

const std::string parts = R"(
blocks:
  a: {failure: 60 h, repair: 6 h}
  b: {failure: 150 h, repair: 20 h}
  lost: {failure: 400 h}
grids: {g: {failure: 30 h, repair: 4 h}}
run: {horizon: 200 h, warmup: 20 h, replications: 3001, times: [0 h, 10 h, 150 h], durations: [2 h, 24 h]}
)";

const std::vector<std::pair<Path, std::string>> models{
    {Path::counted,
     "stations: {s: {chargers: 3, grid: g}}\nfleets: {f: {size: 12, discharge: 8 h, charge: 2 h, station: s, required: "
     "8}}"},
    {Path::counted,
     "workshops: {w: }\nstations: {s: {chargers: 2, charger: b, grid: g, workshop: w}}\n"
     "fleets: {f: {size: 3, vehicle: a, discharge: 5 h, charge: 3 h, station: s, workshop: w, required: 2}}"},
    {Path::counted,
     "fleets: {f: {size: 4, vehicle: {series: [a, b, lost]}, discharge: 5 h, charge: 3 h, revenue: 3 /h}}"},
    {Path::counted,
     "stations: {s: {charger: {parallel: [a, b]}}}\nfleets: {f: {size: 2, discharge: 5 h, charge: 3 h, station: s}}"},
    {Path::independent, "fleets: {f: {size: 11, vehicle: {series: [a, b]}, cost: {repair: 2 /h}}}"},
    {Path::independent, "fleets: {f: {size: 3, vehicle: {need: 2, of: [a, {series: [a, lost]}, {copies: 2, of: b}]}}}"},
    {Path::independent, "fleets: {f: {vehicle: lost}}"},
};

Path path_of(const std::string& text) {
  return engine::Plan(experiment_of(parts + text).points[0].scenario).islands()[0].path;
}

void check_alike(const Simulated& one, const Simulated& other) {
  REQUIRE(one.outcome.results.size() == other.outcome.results.size());
  for (std::size_t i = 0; i < one.outcome.results.size(); ++i) {
    const study::Result& result = one.outcome.results[i];
    for (std::size_t point = 0; point < result.estimates.size(); ++point) {
      const study::Estimate& a = result.estimates[point];
      const study::Estimate& b = other.outcome.results[i].estimates[point];
      CAPTURE(one.outcome.path(result), point);
      if (std::isfinite(a.mean)) CHECK_THAT(a.mean, within_abs(b.mean, 5 * std::hypot(a.error, b.error)));
      if (!std::isfinite(a.mean)) CHECK(a.form == b.form);
    }
  }
  CHECK_THAT(static_cast<double>(one.outcome.events), within_rel(static_cast<double>(other.outcome.events), 0.02));
}

}  // namespace

TEST_CASE("a fast path gives every measure that the tracked engine gives, and the exact values") {
  const auto& [path, text] = models[GENERATE(range<std::size_t>(0, models.size()))];
  CAPTURE(text);
  REQUIRE(path_of(text) == path);
  const Simulated fast(parts + text, {.exact = true});
  const Simulated tracked(parts + text, {.fast_paths = false, .exact = true});
  check_alike(fast, tracked);
  fast.expect_no_disagreement();
  tracked.expect_no_disagreement();
  CHECK(fast.result("fleets/f/availability").agreement() == study::Agreement::agrees);
}

TEST_CASE("the counted path keeps general repair times and grids") {
  const std::string text = R"(
workshops: {w: {crews: 2}}
stations: {s: {chargers: 4, charger: {failure: {weibull: {shape: 3, scale: 50 h}}, repair: {fixed: 9 h}}, grid: {failure: {fixed: 21 h}, repair: {fixed: 3 h}}}}
fleets: {f: {size: 14, vehicle: {failure: 70 h, repair: {lognormal: {mean: 8 h, sd: 8 h}}}, discharge: 8 h, charge: 2 h, station: s, workshop: w}})";
  REQUIRE(path_of(text) == Path::counted);
  check_alike(Simulated(parts + text), Simulated(parts + text, {.fast_paths = false}));
}

TEST_CASE("a fleet larger than one wave loses no vehicle") {
  const std::string fleet =
      GENERATE("size: 1301, vehicle: {parallel: [a, b]}", "size: 9001, vehicle: {series: [b, lost]}",
               "size: 40001, vehicle: {failure: 2000 h, repair: 50 h}");
  const Simulated run(parts + "fleets: {f: {" + fleet + "}}",
                      {.settings = {{"run.replications", "50"}}, .exact = true});
  run.expect_no_disagreement();
  CHECK(run.result("fleets/f/failures").agreement() == study::Agreement::agrees);
}

TEST_CASE("no bit of a fast path or of the tracked engine depends on the instruction set") {
  std::vector<std::string> texts{
      "fleets: {f: {size: 9, discharge: {weibull: {shape: 2, scale: 7 h}}, charge: {lognormal: {mean: 2 h, sd: 1 h}}}}",
      "fleets: {f: {size: 1700, vehicle: {parallel: [a, b]}}}"};
  for (const auto& [path, text] : models) texts.push_back(text);
  for (const std::string& text : texts) {
    CAPTURE(text);
    const auto sums = [&] {
      return sums_of(Simulated(parts + text, {.settings = {{"run.replications", "37"}}}).tallies);
    };
    const std::vector<double> best = sums();
    on_each_instruction_set([&] { CHECK((sums() == best)); });
  }
}

TEST_CASE("what a fast path cannot do exactly goes to the tracked engine") {
  const std::string text = GENERATE(
      "fleets: {f: {discharge: {fixed: 1 h}, charge: 1 h}}",
      "fleets: {f: {discharge: 1 h, charge: 1 h, vehicle: {parallel: [a, b]}}}",
      "fleets: {f: {discharge: 1 h, charge: 1 h, vehicle: {failure: {fixed: 9 h}}}}",
      "fleets: {f: {discharge: 1 h, charge: 1 h, vehicle: {failure: 9 h, clock: use}}}",
      "stations: {s: {charger: {failure: 9 h, clock: use}}}\nfleets: {f: {discharge: 1 h, charge: 1 h, station: s}}",
      "stations: {s: }\nfleets: {f: &f {discharge: 1 h, charge: 1 h, station: s}, other: *f}",
      "fleets: {f: {vehicle: a, required: 1}}", "workshops: {w: }\nfleets: {f: {vehicle: a, workshop: w}}",
      "fleets: {f: {vehicle: {standby: [a, b]}}}");
  CAPTURE(text);
  CHECK(path_of(text) == Path::tracked);
}
