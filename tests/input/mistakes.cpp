// Each message must name the file, line, column and key, and say what to do.
#include <fmt/core.h>

#include "tests/input/complaint.hpp"

using namespace evram::input;

TEST_CASE("a mistake is reported with its place and remedy") {
  const auto [text, place, remedy] = GENERATE(table<std::string, std::string, std::string>({
      {"fleets: {a: {sise: 2}}", "3:14: fleets.a.sise: unknown key", R"(did you mean "size"?)"},
      {"fleet: {a: {}}", "3:1: fleet: unknown key", R"(did you mean "fleets"?)"},
      {"fleets: {a: {size:2}}", "3:14: fleets.a.size:2: unknown key", "put a space after the colon"},
      {"fleets: {a: {size: 2, size: 3}}", "3:23: fleets.a.size: duplicate key", "first given on line 3"},
      {"fleets: {a: {}}\nfleets: {b: {}}", "4:1: fleets: duplicate key", "remove or rename one"},
      {"fleets: {a: {discharge: 8 h, charge: 90}}", R"(3:38: fleets.a.charge: "90" has no unit)",
       R"(write "90 min" or "90 h")"},
      {"fleets: {a: {discharge: 8 kWh, charge: 1 h}}", "3:25: fleets.a.discharge",
       R"(is neither a time nor a rate; write "36 h")"},
      {"fleets: {a: {discharge: 1,5 h}}", "3:27: fleets.a.5 h", "write a decimal point"},
      {"fleets: {a: {discharge: 8 h}}", "3:13: fleets.a: `charge` is missing", "add `charge: 90 min`"},
      {"fleets: {a: {size: 2 h}}", "3:20: fleets.a.size", "write a plain number"},
      {"fleets: {a: {size: 2.5}}", "3:20: fleets.a.size", "write a whole number from 1"},
      {"fleets: {a: {size: -2}}", "3:20: fleets.a.size", "is negative"},
      {"fleets: {a: {size: 1e12}}", "3:20: fleets.a.size", "to 20000000"},
      {"fleets: {a: {size: }}", "3:14: fleets.a.size: has no value", "give one"},
      {"fleets: {a: {size: 2, required: 3}}", "3:33: fleets.a.required", "from 1 to 2"},
      {"fleets: {a/b: {}}", "3:10: fleets.a/b", "rename it"},
      {"fleets: [a, b]", "3:9: fleets: expected names", "`name: ...`"},
      {"stations: {depot: {}}\nfleets: {a: {station: depto}}", R"(4:23: fleets.a.station: no station "depto")",
       R"(did you mean "depot"?)"},
      {"fleets: {a: {workshop: w}}", R"(3:24: fleets.a.workshop: no workshop "w")", "add one"},
      {"grids: {g: {failure: -1 /year}}", "3:22: grids.g.failure", "is negative"},
      {"grids: {g: {failure: .nan}}", "3:22: grids.g.failure", "not a finite number"},
      {"grids: {g: {failure: 0 h}}", "3:22: grids.g.failure", "write one above 0"},
      {"grids: {g: {failure: 1e-20 h}}", "3:22: grids.g.failure", "out of range"},
      {"grids: {g: {failure: 1 h * 1 h}}", "3:22: grids.g.failure", "neither a time nor a rate"},
      {"grids: {g: {failure: {fixed: 2 /h}}}", "3:30: grids.g.failure.fixed", "is not a time"},
      {"grids: {g: {failure: {uniform: [2 h, 1 h]}}}", "3:32: grids.g.failure.uniform", "swap them"},
      {"grids: {g: {failure: {weibul: {}}}}", "3:23: grids.g.failure.weibul", R"(did you mean "weibull"?)"},
      {"grids: {g: {failure: 1 h, clock: use}}", "3:12: grids.g", "remove `clock: use`"},
      {"grids: {g: {asai: 99.9, mean_outage: 1 h}}", "3:19: grids.g.asai", "from 0 to 1, or a percentage"},
      {"grids: {g: x}\nblocks: {x: {series: [y]}, y: {parallel: [x]}}",
       R"(4:43: blocks.y.parallel.0: "x" contains itself (x -> y -> x))", "remove one"},
      {"grids: {g: {}}\nblocks: {unused: {series: [unused]}}", "4:28: blocks.unused.series.0", "contains itself"},
      {"grids: {g: {series: [moter]}}\nblocks: {motor: {failure: 1 h}}", "3:22: grids.g.series.0",
       R"(did you mean "motor"?)"},
      {"grids: {g: {need: 3, of: [{copies: 2, of: {failure: 1 h}}]}}", "3:19: grids.g.need", "from 1 to 2"},
      {"grids: {g: {series: [], parallel: []}}", "3:25: grids.g.parallel", "unknown key"},
      {"grids: {g: {standby: [{failure: 1 h}], start_failure: 12}}", "3:55: grids.g.start_failure",
       "not a probability"},
      {"grids: {g: {standby: [a, a], start_failure: 0.1}}\nblocks: {a: {failure: 1 h}}", "3:22: grids.g.standby",
       "nothing else uses"},
      {"grids: {g: {start: a, down: [b], transitions: [[a, a, 1 h]]}}", "3:52: grids.g.transitions.0.1",
       "leads to itself"},
      {"grids: {g: {start: c, down: [b], transitions: [[a, b, 1 h]]}}", "3:20: grids.g.start", "use one of: a, b"},
      {"grids: {g: {start: a, down: [c], transitions: [[a, b, 1 h]]}}", "3:30: grids.g.down.0", "use one of: a, b"},
      {"grids: {g: {start: a, down: [b], transitions: [[a, b, -1 /h]]}}", "3:55: grids.g.transitions.0.2",
       "is negative"},
      {"fleets: {a: {cost: {watch: {busy: 1 /h}}}}", "3:29: fleets.a.cost.watch.busy", "has no watch"},
      {"parameters: {a: b, b: a}", "3:17: parameters.a", "in terms of itself"},
      {"name: empty", "1:1: there is nothing to measure", "add an entry"},
      {"fleets: {a: {size: 2}\n", "5:1: not valid YAML", "check the brackets"},
      {"fleets: {a: {}}\n---\nfleets: {}", "5:1: a second YAML document", "keep one scenario"},
      {"fleets: &f {a: *f}", "3:16: this alias", "move it outside"},
  }));
  CHECK_THAT(complaint(start + text + "\n"), contains("d.yaml:" + place) && contains(remedy));
}

TEST_CASE("the run section is checked") {
  CHECK_THAT(complaint(""), contains("d.yaml:1:1: this is not a scenario"));
  CHECK_THAT(complaint("evram: 2"), contains("d.yaml:1:8: evram: this program reads format 1"));
  CHECK_THAT(complaint("run: {horizon: 1 h}"), contains("add `evram: 1`"));
  CHECK_THAT(complaint("evram: 1\nrun: {horizon: 1 h, warmup: 1 h}"), contains("2:29: run.warmup"));
  CHECK_THAT(complaint("evram: 1\nrun: {horizon: 1 h, times: [2 h]}"),
             contains("2:29: run.times.0: \"2 h\" is past the horizon"));
  CHECK_THAT(complaint("evram: 1\nrun: {horizon: 1 h, seed: -1}"), contains("2:27: run.seed"));
}

TEST_CASE("a mistake in a setting is blamed on the setting") {
  const std::string text =
      start + "parameters: {speed: 1}\nfleets: {buses: {vehicle: bus}}\nblocks: {bus: {failure: 1 h}}";
  CHECK_THAT(complaint(text, {{"parameters.sped", "2"}}),
             contains("--set parameters.sped=2: no \"sped\" under `parameters`; did you mean \"speed\"?"));
  CHECK_THAT(complaint(text, {{"fleets.buss.size", "2"}}), contains("did you mean \"buses\"?"));
  CHECK_THAT(complaint(text, {{"fleets.buses.sise", "2"}}),
             contains("--set fleets.buses.sise=2: fleets.buses.sise: unknown key"));
  CHECK_THAT(complaint(text, {{"fleets.buses.size", "0"}}), contains("--set fleets.buses.size=0: fleets.buses.size"));
  CHECK_THAT(complaint(text, {{"fleets.buses.vehicle.failure", "2 h"}}), contains("set what it names"));
}

TEST_CASE("input that would explode is refused") {
  std::string aliases = start + "blocks:\n  a0: &a0 [x, x, x, x, x, x, x, x]\n";
  std::string copies = start + "fleets: {a: {vehicle: b9}}\nblocks:\n  b0: {failure: 1 h}\n";
  for (int i = 1; i < 10; ++i) {
    aliases += fmt::format("  a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", i, i - 1);
    copies += fmt::format("  b{}: {{series: [{{copies: 100, of: b{}}}]}}\n", i, i - 1);
  }
  CHECK_THAT(complaint(aliases), contains("aliases expand to more than the limit"));
  CHECK_THAT(complaint(copies), contains("more than the limit of 1000000 parts"));
  CHECK_THAT(complaint(start + "name: " + std::string(300, '[') + std::string(300, ']')), contains("nested deeper"));
}

TEST_CASE("an unreachable state is a warning") {
  const Reading reading =
      read_text(start + "grids: {g: {start: a, down: [b], transitions: [[a, b, 1 h], [c, a, 1 h]]}}");
  REQUIRE(reading.warnings.size() == 1);
  CHECK_THAT(reading.warnings[0],
             contains("scenario.yaml:3:62: grids.g.transitions.1.0: the state \"c\" is unreachable"));
}
