// What is refused, and what is still given.
#include <fmt/core.h>

#include "tests/exact/solved.hpp"
#include "tests/support/catch.hpp"

namespace evram::exact::test {
namespace {

TEST_CASE("a depot too large to solve keeps the values of its independent pieces") {
  const Solved s(R"(
run: {horizon: 1 year}
blocks: {a: {failure: 2000 h, repair: 8 h}, b: {failure: 3000 h, repair: 20 h}}
grids: {g: {failure: 100 h, repair: 4 h}}
workshops: {w: {crews: 8}}
stations: {s: {chargers: 40, charger: a, grid: g}}
fleets: {f: {size: 200, vehicle: {series: [a, b]}, discharge: 8 h, charge: 1 h, station: s, workshop: w}})");
  CHECK_FALSE(s.has("fleets/f/availability"));
  CHECK_THAT(s.note("fleets/f/availability"),
             contains("at least ") && contains(" states, past the budget of 200,000; simulate it instead"));
  CHECK_THAT(s("stations/s/steady_uptime"), within_rel(2000.0 / 2008 * 100 / 104, 1e-9));
  CHECK_THAT(s("fleets/f/mttf"), within_rel(1200, 1e-9));
}

TEST_CASE("the budget of states is kept to the last state") {
  const std::string text = R"(
run: {horizon: 1 day}
stations: {s: {chargers: 1}}
fleets: {f: {size: 30, discharge: 8 h, charge: 1 h, station: s}})";
  CHECK(Solved(text, {.budget = {31, 1e9}}).note("fleets/f/waiting") == "chain of 31 states");
  CHECK(Solved(text, {.budget = {30, 1e9}}).note("fleets/f/waiting") ==
        "at least 31 states, past the budget of 30; simulate it instead");
}

TEST_CASE("a chain that outgrows its bound is stopped") {
  const Solved s(R"(
run: {horizon: 1 day}
fleets: {f: {vehicle: {parallel: [{copies: 30, of: {failure: 9 h, repair: 1 h, clock: use}}]}}})",
                 {.budget = {20, 1e9}});
  CHECK(s.note("fleets/f/broken") == "more states than the budget of 20; simulate it instead");
}

TEST_CASE("small things are solved before a large one can use up the work") {
  const Solved s(R"(
run: {horizon: 1 day}
stations: {big: {chargers: 40, charger: {failure: 90 h, repair: 9 h}}}
fleets:
  first: {size: 900, discharge: 8 h, charge: 1 h, station: big}
  last: {discharge: 8 h, charge: 1 h})",
                 {.budget = {200'000, 5e6}});
  CHECK_THAT(s.note("fleets/first/availability"), contains("more work"));
  CHECK(s.has("fleets/last/availability"));
  CHECK(s.has("stations/big/uptime"));
}

TEST_CASE("identical stations are solved once") {
  std::string stations = "stations:\n";
  std::string fleets = "fleets:\n";
  for (int index = 0; index < 200; ++index) {
    stations += fmt::format("  s{}: {{chargers: 2, charger: port, grid: g}}\n", index);
    fleets += fmt::format("  s{0}: {{size: 4, discharge: 8 h, charge: 2 h, station: s{0}}}\n", index);
  }
  const Solved s(R"(
run: {horizon: 1 day}
blocks: {port: {failure: 90 h, repair: 9 h}}
grids: {g: {failure: 100 h, repair: 4 h}}
)" + stations + fleets);
  CHECK(s("fleets/s199/availability") == s("fleets/s0/availability"));
  REQUIRE(s.solution().chains.size() == 1);
  CHECK(s.solution().chains[0].subject == "fleets/s0");
  CHECK(s.solution().chains[0].states == 30);
}

TEST_CASE("what is 0 or 1 by structure is given whatever the laws") {
  const Solved s(R"(
run: {horizon: 1 day}
stations: {s: {chargers: 5}}
fleets: {f: {size: 5, discharge: {uniform: [5 h, 9 h]}, charge: {fixed: 2 h}, station: s}})");
  CHECK(s.note("fleets/f/availability") == "`f` has a uniform discharge time");
  for (const char* path : {"fleets/f/broken", "fleets/f/waiting", "fleets/f/mean_wait", "stations/s/queue_length"})
    CHECK(s(path) == 0);
  CHECK(s("fleets/f/reliability_at") == 1);
  CHECK(s("stations/s/uptime") == 1);
}

TEST_CASE("parts on a fixed cycle stay in step, so their means decide nothing") {
  const Solved s(R"(
run: {horizon: 1 day}
fleets: {f: {vehicle: {parallel: [{copies: 2, of: {failure: {fixed: 9 h}, repair: {fixed: 1 h}}}]}}})");
  CHECK_THAT(s.note("fleets/f/steady_broken"), contains("fixed cycle"));
}

}  // namespace
}  // namespace evram::exact::test
