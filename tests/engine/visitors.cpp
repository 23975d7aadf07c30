// Public stations against queueing theory, and the operations path against the exact side.
#include <cmath>

#include "tests/support/worked.hpp"

namespace {

Simulated hub(const std::string& keys, const std::string& run = "horizon: 60 days, warmup: 5 days, replications: 100") {
  return Simulated("run: {" + run + ", durations: [30 min, 2 h]}\nstations: {s: {" + keys + "}}", {.exact = true});
}

double exact(const Simulated& run, const std::string& path, int point = 0) {
  return run.result(path).exact.points.at(point);
}

/// Both sides.
void expect(const Simulated& run, const std::string& name, double value, int point = 0) {
  CAPTURE(name, point);
  CHECK(run.errors_from("stations/s/" + name, value, point) < 4.5);
  CHECK_THAT(exact(run, "stations/s/" + name, point), within_rel(value, 1e-6));
}

}  // namespace

TEST_CASE("with no room to wait, Erlang's loss formula holds for any charging time") {
  const double blocked = (8.0 / 6) / (1 + 2 + 2 + 8.0 / 6);
  expect(hub("chargers: 3, arrivals: 2 /h, charge: 1 h, waiting_room: 0"), "turned_away", blocked);
  const Simulated fixed =
      hub("chargers: 3, power: 50 kW, arrivals: 2 /h, charge: 50 kWh, waiting_room: 0, cost: {lost_customer: 5}");
  CHECK(fixed.errors_from("stations/s/turned_away", blocked) < 4.5);
  CHECK(fixed.errors_from("stations/s/cost", 5 * 2 * 8760 * blocked) < 4.5);
  CHECK(fixed.errors_from("stations/s/energy_delivered", 50 * 2 * 8760 * (1 - blocked)) < 4.5);
}

TEST_CASE("waits follow Erlang's delay formula") {
  // Two chargers and a load of 1: a third wait, for an exponential time with the mean 1 h.
  const Simulated run =
      hub("chargers: 2, arrivals: 1 /h, charge: 1 h", "horizon: 400 days, warmup: 10 days, replications: 40");
  expect(run, "mean_wait", 1.0 / 3);
  expect(run, "waited_within", 1 - std::exp(-0.5) / 3, 0);
  expect(run, "waited_within", 1 - std::exp(-2) / 3, 1);
  CHECK(run.mean("stations/s/wait_p50") == 0);
  CHECK(run.errors_from("stations/s/wait_p90", std::log(10.0 / 3)) < 4.5);
  CHECK(run.errors_from("stations/s/wait_p95", std::log(20.0 / 3)) < 4.5);
}

TEST_CASE("fixed charges wait as Pollaczek and Khinchine say") {
  CHECK(hub("arrivals: 0.5 /h, charge: {fixed: 1 h}").errors_from("stations/s/mean_wait", 0.5) < 4.5);
}

TEST_CASE("visitors as patient as a charge is long make a Poisson crowd") {
  // All leave at the rate 1, served or not, so the station is empty with the chance exp(-2).
  expect(hub("arrivals: 2 /h, charge: 1 h, patience: 1 h"), "gave_up", 1 - (1 - std::exp(-2)) / 2);
}

TEST_CASE("only those who are served count in the mean wait") {
  // One bay: a visitor in it is served with the chance 1/3, after 1/3 h on average. The states weigh 1, 1 and 1/3.
  expect(hub("arrivals: 1 /h, charge: 1 h, patience: 30 min, waiting_room: 1"), "mean_wait", (1.0 / 9) / (1 + 1.0 / 3));
}

TEST_CASE("a start may fail, and be tried again") {
  const Simulated run = hub("chargers: 3, arrivals: 1 /h, charge: 1 h, start_failure: 30 %, attempts: 2");
  expect(run, "first_attempt_success", 0.7);
  expect(run, "failed_to_start", 0.09);
  expect(run, "utilisation", 0.91 / 3);
}

TEST_CASE("arrivals follow the hour and the weekday") {
  // All of a week's 168 come between 01:00 and 02:00 on Tuesday.
  std::string hours = "0, 5";
  for (int hour = 2; hour < 24; ++hour) hours += ", 0";
  const std::string keys =
      "chargers: 300, charge: {fixed: 1 h}, arrivals: {rate: 1 /h, by_weekday: [0, 2, 0, 0, 0, 0, 0], by_hour: [" +
      hours + "]}";
  CHECK(hub(keys, "horizon: 25 h, replications: 20").mean("stations/s/utilisation") == 0);
  CHECK(
      hub(keys, "horizon: 195 h, warmup: 193 h, replications: 50").errors_from("stations/s/utilisation", 168.0 / 600) <
      4.5);
}

TEST_CASE("a visitor with a stay and an energy draws evenly") {
  const Simulated run = hub("chargers: 30, power: 50 kW, arrivals: 1 /h, charge: {fixed: 4 h}, energy: 20 kWh");
  CHECK(run.errors_from("stations/s/utilisation", 4.0 / 30) < 4.5);
  CHECK(run.errors_from("stations/s/energy_delivered", 20 * 8760) < 4.5);
}

TEST_CASE("public stations agree with their chains, from an empty start") {
  const std::string rules = GENERATE("waiting_room: 2", "patience: 40 min",
                                     "start_failure: 40 %, attempts: 1, waiting_room: 3, patience: 2 h");
  const std::string equipment =
      GENERATE("power: 50 kW", "charger: {failure: 6 h, repair: 2 h}", "grid: {failure: 5 h, repair: 1 h}",
               "charger: {series: [{failure: 9 h, repair: 3 h}, {failure: 9 h, repair: 1 h}]}, grid: {failure: 5 h, "
               "repair: 2 h}");
  CAPTURE(rules, equipment);
  const Simulated run = hub("chargers: 2, arrivals: 1.5 /h, charge: 1 h, " + rules + ", " + equipment,
                            "horizon: 30 h, replications: 1500");
  run.expect_no_disagreement();
  for (const char* name : {"mean_wait", "queue_length", "utilisation", "uptime"})
    CHECK(run.result(std::string("stations/s/") + name).agreement() == evram::study::Agreement::agrees);
}

TEST_CASE("fleets that charge by time behave the same on the operations path") {
  const Simulated run(R"(run: {horizon: 200 h, warmup: 10 h, replications: 600}
workshops: {w: {crews: 1}}
stations: {s: {chargers: 2, power: 60 kW, losses: 10 %, grid: {failure: 20 h, repair: 3 h}, cost: {energy: 0.2 /kWh, repair: 50 /h},
               charger: {failure: 15 h, repair: 5 h, clock: use, cost: 70}}}
fleets:
  a: {size: 2, required: 2, discharge: 4 h, charge: 2 h, station: s, workshop: w, vehicle: {failure: 20 h, repair: 4 h, clock: use, cost: 30}}
  b: {discharge: 3 h, charge: 1 h, station: s})",
                      {.exact = true});
  CHECK(run.tallies.plan(0).islands().front().path == evram::engine::Path::operations);
  run.expect_no_disagreement();
  for (const char* path : {"fleets/a/waiting", "fleets/a/cost", "stations/s/cost", "stations/s/energy_drawn"})
    CHECK(run.result(path).agreement() == evram::study::Agreement::agrees);
}

TEST_CASE("storms on top of shedding and faults agree with their exact values") {
  const Simulated run(R"(run: {horizon: 30 days, warmup: 1 day, replications: 500}
grids: {g: {series: [{shedding: [{from: "22:00", to: "01:00"}]}, {saifi: 100 /year, saidi: 300 h}, {failure: 10 days, repair: 1 day}]}}
stations: {s: {grid: g, charger: {failure: 50 h, repair: 5 h}}})",
                      {.exact = true});
  run.expect_no_disagreement();
  for (const char* path : {"grids/g/availability", "grids/g/saifi", "grids/g/caidi", "stations/s/uptime"})
    CHECK(run.result(path).agreement() == evram::study::Agreement::agrees);
}

TEST_CASE("visitors who are never served do not count in the waits") {
  const Simulated run =
      hub("chargers: 9, arrivals: 1 /h, charge: {fixed: 1 min}, waiting_room: 5, charger: {failure: {fixed: 100 h}}",
          "horizon: 200 h, replications: 3");
  CHECK(run.mean("stations/s/mean_wait") == 0);
  CHECK(run.mean("stations/s/wait_p95") == 0);
}

TEST_CASE("a queue without bound stops the run before it takes all the memory") {
  CHECK_THROWS_WITH(hub("arrivals: 3 /s, charge: 1 h"), contains("a million visitors are queueing at s"));
}
