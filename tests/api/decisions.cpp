// Decisions, through the library's face alone.
#include "tests/api/vans.hpp"
#include "tests/support/catch.hpp"

using namespace evram;

TEST_CASE("compare gives B less A") {
  const Comparison comparison = compare(vans(), vans().set("fleets.vans.vehicle.repair", "30 h"));
  const Comparison::Contrast contrast = comparison[availability];
  CHECK_THAT(contrast.difference.exact, within_abs(0.75 - 0.9, 1e-9));
  CHECK_THAT(contrast.difference.mean, within_abs(0.75 - 0.9, 5 * contrast.difference.standard_error));
  CHECK(contrast.finding == Comparison::Finding::lower);
  CHECK(comparison.distinct);
  CHECK_THAT(comparison.html(), contains("fleets.vans.vehicle.repair=30 h"));
}

TEST_CASE("size finds the least value that meets the goal, or none") {
  // Two vans are up for 0.972 of the time out of three, 0.9963 out of four, and 0.99954 out of five.
  const Sizing sizing = size(vans(), {.vary = {"fleets.vans.size=2..8"}, .goals = {"fleets/vans/enough>=0.999"}});
  REQUIRE(sizing.best);
  CHECK(sizing.best->values == std::vector<std::string>{"5"});
  CHECK_THAT(sizing.best->goals.at(0).value(), within_abs(0.99954, 1e-9));
  CHECK_FALSE(size(vans(), {.vary = {"fleets.vans.size=2..4"}, .goals = {"fleets/vans/enough>=0.999"}}).best);
  CHECK_THROWS_WITH(size(vans(), {.vary = {"fleets.vans.size=2..4"}}), contains("--goal"));
}

TEST_CASE("rank gives the change that each input makes") {
  const Ranking ranking = rank(vans(), {.measures = {availability}, .inputs = {"fleets.vans.vehicle.repair"}});
  const std::vector<Ranking::Effect> effects = ranking[availability].effects;
  REQUIRE(effects.size() == 1);
  CHECK_THAT(effects[0].up.value().value(), within_abs(90.0 / 101 - 0.9, 1e-9));
  CHECK_THAT(effects[0].down.value().value(), within_abs(90.0 / 99 - 0.9, 1e-9));
}

TEST_CASE("uncertainty gives the spread that a parameter causes") {
  Scenario scenario = vans();
  scenario.set("parameters.repair", "{uniform: [10 h, 30 h]}").set("fleets.vans.vehicle.repair", "repair");
  const Uncertainty::Spread spread = uncertainty(scenario, {.measures = {availability}, .draws = 20})[availability];
  REQUIRE(spread.values.size() == 20);
  CHECK((0.75 <= spread.p5 && spread.p5 < spread.p95 && spread.p95 <= 0.9));
  CHECK_THAT(spread.correlations.at(0), within_abs(-1, 1e-9));
}
