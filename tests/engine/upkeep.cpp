// Workshops, maintenance, timetabled grids and uptime rules, against arithmetic and closed forms.
#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "tests/support/worked.hpp"

namespace {

std::string garage(const std::string& workshop, const std::string& part, int size = 1) {
  return "workshops: {w: {" + workshop + "}}\nfleets: {f: {size: " + std::to_string(size) +
         ", workshop: w, vehicle: {" + part + "}}}\n";
}

const std::string many_hours = "run: {horizon: 2000 h, warmup: 200 h, replications: 300}\n";

}  // namespace

TEST_CASE("work pauses outside shifts, and a job that fills one ends with it") {
  const std::string shifts = R"(shifts: [{from: "08:00", to: "16:00", days: weekdays}])";
  // It fails at 14:00 on Friday, and has 2 h then and 4 h on Monday.
  const Worked run(garage(shifts, "failure: <110>, repair: <6>"), "", "200 h");
  run.expect("fleets/f/broken", 70.0 / 200);
  run.expect_total("fleets/f/repair_hours", 6);
  run.expect("workshops/w/utilisation", 6.0 / 48);
  Worked(garage(shifts, "failure: <70.1>, repair: <8>")).expect("fleets/f/broken", (88 - 70.1) / 100);
}

TEST_CASE("a fault is noticed before it takes a crew, and a crew is busy while it travels") {
  const Worked run(garage("notice: <5>, travel: <2>", "failure: <60>, repair: <10>", 2));
  run.expect("fleets/f/broken", (17 + 29) / 200.0);
  run.expect("workshops/w/utilisation", 0.24);
}

TEST_CASE("a repair waits for its spare") {
  // Failures at 10, 21 and 51. The first takes the one in stock; the second waits until 40 for what was ordered
  // at 10; and what was ordered at 21 comes just in time for the third.
  const Worked run(garage("spares: {vehicle: {stock: 1, lead_time: <30>}}", "failure: <10>, repair: <1>, cost: 50"), "",
                   "60 h");
  run.expect("fleets/f/broken", (1 + 20 + 1) / 60.0);
  run.expect("workshops/w/stockouts", 1.0 / 3);
  run.expect("workshops/w/spare_wait", 19.0 / 3);
  run.expect_total("fleets/f/cost_by/parts", 150);
}

TEST_CASE("stockouts follow Palm's theorem") {
  // The failures of many vehicles are nearly Poisson, at 0.1 an hour, so the number on order is Poisson with the
  // mean 2.
  const Simulated run(many_hours + garage("crews: 50, spares: {vehicle: {stock: 3, lead_time: {fixed: 20 h}}}",
                                          "failure: 20000 h, repair: 1 min", 2000));
  CHECK(run.errors_from("workshops/w/stockouts", 1 - 5 * std::exp(-2)) < 4.5);
}

TEST_CASE("travel and work together make the machine-repair queue") {
  // Five machines that last 20 h, and one crew whose jobs take 2 h: all of it travel, but for a moment's work.
  const Simulated run(many_hours + garage("travel: 2 h", "failure: 20 h, repair: {fixed: 1 ms}", 5));
  double term = 1;
  double sum = 1;
  for (int down = 0; down < 5; ++down) {
    term *= (5 - down) * 0.1;
    sum += term;
  }
  CHECK(run.errors_from("workshops/w/utilisation", 1 - 1 / sum) < 4.5);
  CHECK(run.errors_from("fleets/f/availability", (1 - 1 / sum) / 0.5) < 4.5);
}

TEST_CASE("maintenance by age meets the age-replacement formula") {
  const Simulated run(
      many_hours +
      "fleets: {f: {size: 10, vehicle: {failure: {weibull: {shape: 2, scale: 30 h}}, repair: 5 h, cost: 900, "
      "maintenance: {age: 15 h, takes: 1 h, cost: 100}}}}");
  const double survives = std::exp(-0.25);
  const double up = 15 * std::sqrt(std::numbers::pi) * std::erf(0.5);
  const double cycle = up + survives + 5 * (1 - survives);
  CHECK(run.errors_from("fleets/f/availability", up / cycle) < 4.5);
  CHECK(run.errors_from("fleets/f/maintenance", survives / cycle) < 4.5);
  CHECK(run.errors_from("fleets/f/cost", 10 * 8760 * (100 * survives + 900 * (1 - survives)) / cycle) < 4.5);
}

TEST_CASE("maintenance by the calendar takes units in turn, and waits for a shift") {
  const std::string part = "failure: <50>, repair: <9>, maintenance: {every: 40 h, takes: <2>}";
  const Worked run("fleets: {f: {size: 2, required: 1, vehicle: {" + part + "}}}", "",
                   "99 h");  // at 20 and 60; 40 and 80
  run.expect("fleets/f/maintenance", 4 * 2 / 198.0);
  run.expect("fleets/f/broken", 4 * 2 / 198.0);
  run.expect("fleets/f/enough", 1);
  // Due at 16:00 on Tuesday, it runs on until the next shift, and fails before then.
  const Worked late(garage(R"(shifts: [{from: "08:00", to: "12:00"}])", part), "", "57 h");
  late.expect("fleets/f/maintenance", 0);
  late.expect("fleets/f/broken", 7.0 / 57);
}

TEST_CASE("age on the use clock counts only use") {
  // In service 0-8, 10-18 and 20-24, it is 20 h old at 24.
  const Worked run(
      "fleets: {f: {discharge: <8>, charge: <2>, vehicle: {failure: <900>, repair: <9>, clock: use, maintenance: {age: "
      "20 h, takes: <5>}}}}",
      "", "25 h");
  run.expect("fleets/f/maintenance", 1.0 / 25);
}

TEST_CASE("shedding follows the clock and the weekday, without drift") {
  const Worked run(
      R"(grids: {g: {shedding: [{from: "23:20", to: "00:40"}, {from: "12:00", to: "6 pm", days: [sat]}]}})", "",
      "5200 weeks");
  run.expect("grids/g/availability", 1 - (7 * 4.0 / 3 + 6) / 168);
  run.expect_total("grids/g/saifi", 8 * 5200);
}

TEST_CASE("a grid gives back its SAIFI and SAIDI") {
  const Simulated run(
      "run: {horizon: 11 years, warmup: 1 year, replications: 300}\ngrids: {g: {saifi: 12 /year, saidi: 900 h}}");
  CHECK(run.errors_from("grids/g/saifi", 12) < 4.5);
  CHECK(run.errors_from("grids/g/saidi", 900) < 4.5);
  CHECK(run.errors_from("grids/g/caidi", 75) < 4.5);
  CHECK(run.errors_from("grids/g/asai", 1 - 900.0 / 8760) < 4.5);
}

TEST_CASE("the US rule excuses outages and maintenance, and the UK rule judges the network") {
  const Worked run(R"(stations:
  a: {network: n, charger: {failure: <8660>, repair: <400>}}
  b: {network: n, chargers: 3, grid: {failure: <9000>, repair: <200>}}
  c: {network: alone, charger: {failure: <9000>, repair: <1>, maintenance: {age: 8000 h, takes: <300>}}})",
                   "", "2 years");
  // `a` is down 100 h in the first year and 300 h in the second, when `b` is without power for 200 h.
  run.expect("stations/a/port_misses_us", 0.5);
  run.expect("stations/b/us_uptime", 1);
  run.expect("stations/b/uk_uptime", 1 - (400 + 600.0) / (4 * 17520));
  run.expect("stations/b/network_misses_uk", 0.5);
  run.expect("stations/c/us_uptime", 1);
  run.expect("stations/c/any_port_misses_us", 0);
  run.expect("stations/c/network_misses_uk", 1);
}

TEST_CASE("a port misses 97 % as often as its failures add up") {
  // Each repair is past the allowance of 262.8 h by itself, so a port misses if it fails by 262.8 h before the year's
  // end.
  const Simulated run(
      "run: {horizon: 1 year, replications: 2000}\n"
      "stations: {s: {chargers: 3, network: n, charger: {failure: 2 years, repair: {fixed: 300 h}}}}");
  const double passes = std::exp(-0.97 / 2);
  CHECK(run.errors_from("stations/s/port_misses_us", 1 - passes) < 4.5);
  CHECK(run.errors_from("stations/s/any_port_misses_us", 1 - std::pow(passes, 3)) < 4.5);
}

TEST_CASE("a fault that begins during maintenance is not excused") {
  const Worked run(
      "stations: {s: {network: n, charger: {series: [{failure: <5001>, repair: <1000>}, "
      "{failure: 0 /h, repair: <1>, maintenance: {age: 5000 h, takes: <2>}}]}}}",
      "", "1 year");
  run.expect("stations/s/maintenance", 1.0 / 8760);
  run.expect("stations/s/us_uptime", 1 - 1000.0 / 8760);
  run.expect("stations/s/port_misses_us", 1);
}

TEST_CASE("outages that touch are one, in either order") {
  const std::string early = R"({shedding: [{from: "18:00", to: "20:00"}]})";
  const std::string late = R"({shedding: [{from: "20:00", to: "22:00"}]})";
  for (const std::string& members : {fmt::format("{}, {}", early, late), fmt::format("{}, {}", late, early)})
    Worked("grids: {g: {series: [" + members + "]}}").expect("grids/g/caidi", 4);
}
