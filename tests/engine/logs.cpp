// Scenarios that replay a log, draw from observed values, or take their battery from a cell model.
#include <cmath>

#include "tests/support/worked.hpp"

namespace {

const std::string data = EVRAM_SOURCE_DIR "/tests/data/every-key/";

}  // namespace

TEST_CASE("a grid replays its log from the Monday before, with overlaps merged") {
  // Out on Tuesday from 06:00 to 10:00, and on Friday for an hour.
  const std::string grid = "grids: {g: {replay: {file: " + data + "outages.csv, duration: hours, duration_unit: h}}}";
  Worked(grid, "", "32 h").expect("grids/g/availability", 30.0 / 32);
  const Worked weeks(grid, "", "3 weeks");
  weeks.expect("grids/g/availability", 163.0 / 168);
  weeks.expect_total("grids/g/outages", 6);
}

TEST_CASE("a station replays its charges, in order of time") {
  const std::string station = "stations: {s: {power: 50 kW, arrivals: {replay: " + data + "charges.csv}}}";
  Worked(station, "", "13 h").expect_total("stations/s/energy_delivered", 15);
  const Worked weeks(station, "", "2 weeks");
  weeks.expect_total("stations/s/energy_delivered", 100);
  weeks.expect("stations/s/utilisation", 3.0 / 168);
}

TEST_CASE("observed times are drawn with equal chances") {
  const Simulated run(
      "run: {horizon: 500 h, warmup: 100 h, replications: 400, durations: [2.5 h]}\n"
      "fleets: {f: {discharge: {observed: [1 h, 2 h, 9 h]}, charge: 1 h}, g: {vehicle: {failure: 6 h, repair: "
      "{observed: "
      "{file: " +
          data + "outages.csv, time: hours, unit: h}}}}}",
      {.exact = true});
  CHECK(run.errors_from("fleets/f/availability", 0.8) < 4.5);
  CHECK(run.errors_from("fleets/g/availability", 0.75) < 4.5);
  CHECK(run.errors_from("fleets/g/maintainability", 2.0 / 3) < 4.5);
  CHECK(run.result("fleets/g/maintainability").exact.points.at(0) == 2.0 / 3);
}

TEST_CASE("a pack's energy, losses and charging curve come from its cell") {
  // 1,000 cells, at 1 A each, reach 4 V at 90 % of charge. The current then falls to C/20, by 99 %, with a time
  // constant of 0.2 h. The duty is so gentle that nothing is lost on the road.
  const Worked run(
      "stations: {s: {power: 1 MW}}\nfleets: {f: {station: s, consumption: 1 kWh/km, battery: {cell: " + data +
          "cell.yaml, series: 100, parallel: 10, current: 10 A},\n"
          R"(duties: [{leave: "00:00", return: "47:00", distance: 6.8 km, days: mon}]}})",
      "", "100 h");
  const double capacity = 2 * 0.99 * 3.495;
  const double start = (std::sqrt(9 + capacity * (1 - 6.8 / 6.906)) - 3);
  const auto& battery = run.outcome.scenario->fleets[0].timetable->battery;
  CHECK_THAT(battery.capacity, within_rel(capacity - 2 * 0.99 * 0.1 * 6.8 / 47 / 3.495, 1e-3));
  CHECK_THAT(100 * run.mean("fleets/f/charging"), within_rel(2 * (0.9 - start) + 0.2 * std::log(10), 0.01));
  const double heat = 0.1 * (2 * (0.9 - start) + 0.1 * 0.99) + 0.008;
  CHECK_THAT(run.mean("stations/s/energy_delivered") / 87.6, within_rel(6.8 + heat, 2e-3));
}

TEST_CASE("a period need only hold the log, wherever in its week that begins") {
  Worked("grids: {g: {replay: {outages: [[30 h, 32 h], [49 h, 50 h]], period: 20 h}}}", "", "70 h")
      .expect("grids/g/availability", 64.0 / 70);
}
