// Each shortcut agrees with the general method that it replaces.
#include <fmt/core.h>

#include <cmath>
#include <random>

#include "sim/exact/chains/size_bound.hpp"
#include "sim/exact/chains/state_space.hpp"
#include "sim/exact/submodels/builder.hpp"
#include "tests/exact/solved.hpp"
#include "tests/support/catch.hpp"

namespace evram::exact::test {
namespace {

// Every value of `first` under `prefix` is also one of `second`, and the same.
void check_same(const Solved& first, const Solved& second, const std::string& prefix) {
  int compared = 0;
  for (const auto& [path, value] : first.values()) {
    if (!path.starts_with(prefix)) continue;
    INFO(path << ": " << value.note << ", against " << second.note(path));
    REQUIRE(first.has(path));
    for (int point = 0; point < std::ssize(value.points); ++point) {
      CHECK_THAT(second(path, point), within_rel(value.points[point], 1e-8));
      ++compared;
    }
  }
  CHECK(compared > 0);
}

const std::string common = R"(
run: {horizon: 40 h, warmup: 4 h, times: [3 h, 40 h], durations: [2 h, 9 h]}
blocks:
  a: {failure: 30 h, repair: 4 h}
  b: {failure: 50 h, repair: 7 h}
  c: {failure: 70 h, repair: 3 h}
  worn: {failure: 20 h, repair: 5 h, clock: use}
  staged: {failure: {gamma: {mean: 40 h, sd: 20 h}}, repair: 6 h}
  lost: {failure: 90 h}
  m:
    start: good
    down: [bad]
    watch: {weak: [fair]}
    transitions: [[good, fair, 15 h], [fair, good, 9 h], [fair, bad, 11 h], [bad, good, 5 h]]
grids: {g: {failure: 25 h, repair: 3 h}}
workshops: {w: {crews: 1}}
)";

// Gives the block a use clock that never runs out, which forces a chain and changes nothing else.
void force_chain(model::BlockPtr& pointer) {
  model::Block block = *pointer;
  for (model::Gate& gate : block.gates)
    for (int& member : gate.members)
      if (member >= block.leaf_count()) ++member;
  block.leaves.push_back({.part = {.clock = model::Clock::use}});
  block.gates.push_back({.need = 2, .members = {block.leaf_count() - 1, block.root()}});
  pointer = std::make_shared<const model::Block>(block);
}

TEST_CASE("the product over independent parts agrees with the chain") {
  const std::string vehicle =
      GENERATE("{series: [a, b, {copies: 2, of: c}]}", "{series: [a, staged]}",
               "{parallel: [{series: [a, b]}, {series: [a, c]}, lost]}",
               "{need: 2, of: [m, c, {standby: [a, b], idle_ageing: 0.3, start_failure: 0.1}]}");
  CAPTURE(vehicle);
  model::Scenario scenario = read(common + "fleets: {f: {size: 3, required: 2, vehicle: " + vehicle + "}}");
  const Solved product(scenario);
  force_chain(scenario.fleets[0].vehicle);
  const Solved chain(scenario);
  CHECK_THAT(product.note("fleets/f/broken"), contains("product"));
  CHECK_THAT(chain.note("fleets/f/broken"), contains("chain"));
  check_same(product, chain, "fleets/f/");
}

TEST_CASE("uptime as charger times grid agrees with the joint chain") {
  model::Scenario scenario = read(common + "stations: {s: {chargers: 2, charger: {parallel: [a, m]}, grid: g}}");
  const Solved product(scenario);
  force_chain(scenario.stations[0].charger);
  check_same(product, Solved(scenario), "stations/s/");
}

TEST_CASE("the binomial tail and a lone vehicle agree with the chain of the whole fleet") {
  const std::string grid = GENERATE("", ", grid: g");
  const std::string rest = grid + R"(}}
fleets: {f: {size: 4, required: 3, vehicle: {series: [a, worn]}, discharge: 6 h, charge: 2 h, station: s}})";
  const Solved alone(common + "stations: {s: {chargers: 4" + rest);
  // A charger that cannot go down, although that is not plain from its parts.
  const Solved whole(common + R"(stations: {s: {chargers: 4,
    charger: {start: on, down: [off], transitions: [[off, on, 1 h]]})" +
                     rest);
  CHECK(alone.note("fleets/f/availability") != whole.note("fleets/f/availability"));
  check_same(alone, whole, "fleets/f/");
}

TEST_CASE("lumped copies agree with copies told apart") {
  const std::string vehicle = GENERATE("{need: 2, of: [{copies: 3, of: {parallel: [{copies: 2, of: lost}]}}, a]}",
                                       "{parallel: [{copies: 2, of: {series: [a, worn]}}]}",
                                       "{series: [{copies: 2, of: {standby: [a, b], start_failure: 0.2}}]}");
  CAPTURE(vehicle);
  model::Scenario scenario =
      read(common + "fleets: {f: {discharge: 6 h, charge: 2 h, workshop: w, vehicle: " + vehicle + "}}");
  const Solved lumped(scenario);
  model::Block block = *scenario.fleets[0].vehicle;
  block.copies.clear();
  scenario.fleets[0].vehicle = std::make_shared<const model::Block>(block);
  const Solved apart(scenario);
  CHECK(lumped.note("fleets/f/availability") != apart.note("fleets/f/availability"));
  for (const char* name : {"availability", "broken", "failures", "repair_hours", "reliability_at", "mttf", "maint"})
    check_same(lumped, apart, std::string("fleets/f/") + name);
}

TEST_CASE("a fleet on counts agrees with fleets of one") {
  const auto [vehicle, station] =
      GENERATE(std::pair("worn", "{chargers: 2, charger: a, workshop: w}"), std::pair("m", "{chargers: 1, grid: g}"),
               std::pair("{series: [a, worn]}", "{chargers: 1}"));
  CAPTURE(vehicle, station);
  const std::string head = fmt::format("{}stations: {{s: {}}}\nfleets:\n", common, station);
  const std::string each = fmt::format("vehicle: {}, discharge: 6 h, charge: 2 h, station: s, workshop: w", vehicle);
  const Solved counted(fmt::format("{}  f: {{size: 3, {}}}", head, each));
  const Solved apart(fmt::format("{0}  f: {{{1}}}\n  f2: {{{1}}}\n  f3: {{{1}}}", head, each));
  check_same(counted, apart, "fleets/f/");
  check_same(counted, apart, "stations/");
  check_same(counted, apart, "workshops/w/utilisation");
}

std::string random_scenario(unsigned seed) {
  std::mt19937 random(seed);
  const auto any = [&](std::initializer_list<const char*> options) {
    return std::string(options.begin()[random() % options.size()]);
  };
  const auto block = [&] {
    return any({"a", "m", "worn", "lost", "{series: [a, worn]}", "{parallel: [a, b]}", "{standby: [a, b]}",
                "{parallel: [{copies: 2, of: c}]}", "{standby: [a, c], idle_ageing: 0.5, start_failure: 0.5}"});
  };
  std::string text = common + "stations: {s: {chargers: " + any({"1", "2"});
  text += any({"", ", charger: a", ", charger: worn", ", charger: m"});
  text += any({"", ", grid: g"});
  text += any({"", "", ", workshop: w"}) + "}}\nfleets:\n  f: {vehicle: ";
  text += block() + ", size: ";
  text += any({"1", "2"});
  text += any({"", ", workshop: w"});
  text += any({"", ", discharge: 6 h, charge: 2 h", ", discharge: 6 h, charge: 2 h, station: s"}) + "}\n";
  return text + any({"", "  other: {discharge: 9 h, charge: 1 h, station: s}", "  other: {vehicle: b, workshop: w}"});
}

TEST_CASE("no chain is smaller than its bound") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const model::Scenario scenario = read(random_scenario(seed));
    const SubmodelBuilder builder(scenario, model::FeatureUse{scenario});
    for (const View view : {View::block, View::service, View::whole, View::cause, View::first_life}) {
      const Submodel submodel = builder.build({model::Kind::fleet, 0}, view).submodel;
      analytics::Work work(1e10);
      CAPTURE(seed, view);
      CHECK(std::exp(log_min_states(submodel)) < StateSpace(submodel, 1'000'000, work).size() + 0.5);
    }
  }
}

TEST_CASE("values from different submodels add up") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    INFO(random_scenario(seed));
    const Solved s(random_scenario(seed), {});
    const double broken = s("fleets/f/broken");
    CHECK_THAT(s("fleets/f/availability") + s("fleets/f/waiting") + s("fleets/f/charging"),
               within_rel(1 - broken, 1e-8));
    double by_cause = 0;
    for (const auto& [path, value] : s.values())
      if (path.starts_with("fleets/f/broken_by/")) by_cause += s(path);
    if (by_cause > 0) CHECK_THAT(by_cause, within_rel(broken, 1e-8));
  }
}

}  // namespace
}  // namespace evram::exact::test
