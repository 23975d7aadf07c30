#include "sim/input/variation.hpp"
#include "tests/input/complaint.hpp"

using namespace evram;
using input::read_text;

namespace {

model::Block vehicle(const std::string& block) {
  return *read_text(start +
                    "blocks: {a: {failure: 1 h}, b: {failure: 2 h}, ab: {series: [a, b]}}\nfleets: {f: {vehicle: " +
                    block + "}}")
              .scenario.fleets[0]
              .vehicle;
}

}  // namespace

TEST_CASE("what is left out takes its default") {
  const model::Scenario scenario = read_text(start + "fleets: {car: }").scenario;
  CHECK(scenario.run.warmup == 0);
  CHECK(scenario.run.seed == 1);
  CHECK(scenario.run.replications == 1000);
  CHECK(scenario.run.times == std::vector<double>{876, 1752, 2628, 3504, 4380, 5256, 6132, 7008, 7884, 8760});
  CHECK(scenario.fleets[0].size == 1);
  CHECK(scenario.fleets[0].vehicle->empty());
}

TEST_CASE("a name used twice is one thing, and copies are separate") {
  CHECK(vehicle("{parallel: [ab, a]}").leaf_count() == 2);
  CHECK(vehicle("{parallel: [a, {copies: 2, of: a}]}").leaf_count() == 3);
  const model::Block block = vehicle("{need: 2, of: [{copies: 3, of: ab}, b]}");
  CHECK(block.leaf_count() == 7);
  CHECK(block.causes == std::vector<std::string>{"a", "b"});
  CHECK(block.gate(block.root()).members.size() == 4);
  REQUIRE(block.copies.size() == 1);
  CHECK(block.copies[0].leaves_each == 2);
}

TEST_CASE("a grid may be given in place, as a block, or by its ASAI") {
  const model::Scenario scenario = read_text(start + R"(
blocks: {line: {asai: 90 %, mean_outage: 4 h}}
stations:
  a: {grid: {charging_points: [{vehicles: 1, outage: 876 h}, {vehicles: 3, outage: 0 h}], mean_outage: 1 h}}
  b: {grid: line}
  c: {grid: line})")
                                       .scenario;
  REQUIRE(scenario.grids.size() == 2);
  CHECK(scenario.stations[1].grid == scenario.stations[2].grid);
  CHECK_THAT(mean(scenario.grids[0].block->leaves[0].part.failure), within_rel(39.0, 1e-12));
  CHECK_THAT(mean(scenario.grids[1].block->leaves[0].part.failure), within_rel(36.0, 1e-12));
}

TEST_CASE("settings reach parameters, list items and new keys, and the resolved text repeats them") {
  const input::Reading reading = read_text(
      start + R"(
parameters: {slow: 2 * fast, fast: 1 h}
fleets:
  "no. 1": &base {discharge: {uniform: [1 h, 2 h]}, charge: slow}
  "null": {<<: *base, size: 7})",
      {{"parameters.fast", "3 h"}, {"fleets.no. 1.discharge.uniform.1", "5 h"}, {"run.seed", "18446744073709551615"}});
  for (const model::Scenario& scenario : {reading.scenario, read_text(reading.resolved).scenario}) {
    CHECK(mean(scenario.fleets[0].charge) == 6);
    CHECK(mean(scenario.fleets[0].discharge) == 3);
    CHECK(mean(scenario.fleets[1].discharge) == 1.5);
    CHECK(scenario.fleets[1].size == 7);
    CHECK(scenario.run.seed == 18446744073709551615ULL);
  }
  CHECK(read_text(reading.resolved).resolved == reading.resolved);
}

TEST_CASE("null removes a key or an item, and says if there was none") {
  const auto without = [](const std::string& key) {
    return read_text("evram: 1\nrun: {horizon: 3 h, times: [1 h, 2 h, 3 h]}\nfleets: {f: {required: 1}}",
                     {{key, "null"}});
  };
  CHECK(!without("fleets.f.required").scenario.fleets[0].required);
  CHECK(without("run.times.1").scenario.run.times == std::vector{1.0, 3.0});
  const input::Reading same = without("fleets.f.battery.fade");
  CHECK(same.resolved.find("battery") == std::string::npos);
  CHECK_THAT(same.warnings.at(0), contains("no such key to remove"));
}

TEST_CASE("a scenario reads the same however it was saved") {
  const std::string clean = "evram: 1\nname: D\xC3\xA9p\xC3\xB4t\nrun:\n  horizon: 1 year\nfleets: {a: }\n";
  const std::string latin = "evram: 1\r\nname: D\xE9p\xF4t\r\nrun:\r\n  horizon: 1\xA0year\r\nfleets: {a: }\r\n";
  std::string little = "\xFF\xFE";  // UTF-16, in each order of bytes
  std::string big = "\xFE\xFF";
  for (const char c : latin) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  for (const std::string& bytes : {"\xEF\xBB\xBF" + clean, latin, little, big, little.substr(2)})
    CHECK(read_text(bytes).resolved == read_text(clean).resolved);
  CHECK_THAT(read_text(latin).warnings.at(0), contains("read as Windows-1252"));
}

TEST_CASE("a sweep's values are lists and ranges") {
  using Values = std::vector<std::string>;
  CHECK(input::parse_variation("k=0.2 /year, 0.7 /year").values == Values{"0.2 /year", "0.7 /year"});
  CHECK(input::parse_variation("k=3..1,8").values == Values{"3", "2", "1", "8"});
  CHECK(input::parse_variation("k=0.1..0.3 step 0.1").values == Values{"0.1", "0.2", "0.3"});
  CHECK(input::parse_variation("k=1 h..2 h step 30 min").values == Values{"1 h", "1.5 h", "2 h"});
  CHECK(input::parse_variation("k={uniform: [1 h, 2 h]},../a.csv").values ==
        Values{"{uniform: [1 h, 2 h]}", "../a.csv"});
  CHECK(input::parse_variation("k=0.1..1 step 0.9 /year").values == Values{"0.1 /year", "1 /year"});
  CHECK(input::parse_variation("k=1 h,90 min").numbers == std::vector{1.0, 1.5});
  CHECK(input::parse_variation("k=-10 °C..20 °C step 15 °C").numbers == std::vector{-10.0, 5.0, 20.0});
  CHECK(input::parse_variation("k=10 C,77 F,300 K").numbers == std::vector{10.0, 25.0, 26.85});
  CHECK_THROWS_WITH(input::parse_variation("k=0 C..20 C step 10 K"), contains("like its start"));
  CHECK(input::parse_variation("k=1 h,2 /h").numbers.empty());
  CHECK_THROWS_WITH(input::parse_variation("k=0.1..0.5"), contains("needs a step"));
  CHECK_THROWS_WITH(input::parse_variation("k=1..2 step 0"), contains("take a larger step"));
  CHECK_THROWS_WITH(input::parse_variation("k=1,,2"), contains("a value is missing"));
  CHECK_THROWS_WITH(input::parse_variation("k"), contains("KEY=VALUE"));
}
