// Timetabled fleets and the power that charges them, worked by arithmetic.
#include <fmt/core.h>

#include <cmath>

#include "tests/support/worked.hpp"

namespace {

/// Buses of 300 kWh that use 1 kWh/km, at the station `s`.
std::string depot(const std::string& station, const std::string& fleet, const std::string& battery = "") {
  return fmt::format(
      "stations: {{s: {{{}}}}}\nfleets: {{f: {{station: s, consumption: 1 kWh/km, battery: {{capacity: 300 kWh{}}}, "
      "{}}}}}\n",
      station, battery, fleet);
}

std::string duty(int km, const std::string& more = "") {
  return fmt::format(R"(duties: [{{leave: "06:00", return: "22:00", distance: {} km{}}}])", km, more);
}

}  // namespace

TEST_CASE("a night too short to charge in misses every second duty") {
  const Worked run(depot(R"(power: 50 kW, grid: {shedding: [{from: "22:00", to: "03:00"}]})", duty(240)), "",
                   "10 days");
  run.expect("fleets/f/missed_duties", 0.5);
  run.expect("fleets/f/missed_by/no_charge", 0.5);
  run.expect("fleets/f/missed_by/no_vehicle", 0);
  run.expect("fleets/f/days_with_miss", 0.5);
  run.expect("fleets/f/waiting_in_outage", 5 * 5.0 / 240);
  run.expect("fleets/f/charging", 5 * 4.8 / 240);
  run.expect_total("fleets/f/energy_used", 5 * 240);
  run.expect_total("stations/s/energy_delivered", 5 * 240);
}

TEST_CASE("duties follow their counts and weekdays, from a Monday") {
  const Worked run(depot("chargers: 2, power: 50 kW",
                         "size: 2, cost: {missed_duty: 100}, " + duty(100, ", count: 3, days: mon-fri")),
                   "", "8 days");
  run.expect("fleets/f/missed_by/no_vehicle", 1.0 / 3);
  run.expect("fleets/f/days_with_miss", 1);
  run.expect("fleets/f/on_duty", 6 * 16.0 / 192);
  run.expect_total("fleets/f/cost", 600);
}

TEST_CASE("a duty leaves the reserve in the battery") {
  Worked(depot("power: 50 kW", duty(240), ", reserve: 20 %")).expect("fleets/f/missed_duties", 0);
  Worked(depot("power: 50 kW", duty(241), ", reserve: 60 kWh")).expect("fleets/f/missed_duties", 1);
}

TEST_CASE("a duty waits out the tolerated delay, and leaves the moment that it can") {
  // Back at 22:00 with 60 kWh, it has 220 at 06:00 and 240 at 07:00. It is back at 23:00, empty, and so misses
  // Wednesday.
  const Worked run(depot("power: 20 kW", "tolerated_delay: 2 h, " + duty(240)), "", "3 days");
  run.expect("fleets/f/late_duties", 1.0 / 3);
  run.expect("fleets/f/missed_by/no_charge", 1.0 / 3);
  run.expect("fleets/f/charging", (9 + 15) / 72.0);
}

TEST_CASE("consumption follows the month, and varies by trip") {
  Worked(depot("power: 50 kW", "consumption_by_month: [1, 1.5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1], " + duty(240)), "",
         "1 year")
      .expect("fleets/f/missed_duties", 28.0 / 365);
  const Simulated run("run: {horizon: 50 days, replications: 100}\n" + depot("power: 50 kW", duty(200)),
                      {{{"fleets.f.consumption", "{uniform: [1.2 kWh/km, 1.6 kWh/km]}"}}});
  CHECK(run.errors_from("fleets/f/missed_duties", 0.25) < 4.5);
}

TEST_CASE("a breakdown on the road ends the duty, with the energy used so far") {
  // It fails after 20 h on duty, which is 10:00 on Tuesday, and is away until 16:00 on Wednesday.
  const Worked run(depot("power: 50 kW", "vehicle: {failure: <20>, repair: <30>, clock: use}, " + duty(160)), "",
                   "3 days");
  run.expect("fleets/f/broken_duties", 1.0 / 3);
  run.expect("fleets/f/missed_by/no_vehicle", 1.0 / 3);
  run.expect_total("fleets/f/energy_used", 160 + 40);
}

TEST_CASE("maintenance waits until the vehicle is back") {
  const Worked run(depot("power: 50 kW",
                         "vehicle: {failure: <900>, repair: <9>, maintenance: {age: 12 h, takes: <2>}}, " + duty(100)),
                   "", "1 day");
  run.expect("fleets/f/broken_duties", 0);
  run.expect("fleets/f/on_duty", 16.0 / 24);
  run.expect("fleets/f/maintenance", 2.0 / 24);
}

TEST_CASE("losses and the site limit slow charging, and the meter sees both") {
  // Two buses share 60 kW, of which 48 arrive: 96 kWh each take 4 h.
  const Worked run(depot("chargers: 2, power: 50 kW, losses: 20 %, site_limit: 60 kW, "
                         R"(cost: {energy: [{price: 0.3 /kWh}, {from: "23:00", to: "05:00", price: 0.1 /kWh}]})",
                         "size: 2, " + duty(96, ", count: 2")),
                   "", "30 h");
  run.expect("fleets/f/charging", 4.0 / 30);
  run.expect("stations/s/peak_power", 60);
  run.expect_total("stations/s/energy_drawn", 240);
  run.expect_total("stations/s/energy_delivered", 192);
  run.expect_total("stations/s/cost", 60 * 0.3 + 180 * 0.1);
}

TEST_CASE("what one vehicle cannot take goes to the others") {
  const std::string fleets = fmt::format(
      "stations: {{s: {{chargers: 2, power: 100 kW, site_limit: 60 kW}}}}\nfleets:\n"
      "  slow: {{station: s, consumption: 1 kWh/km, battery: {{capacity: 300 kWh, power: 10 kW}}, {0}}}\n"
      "  fast: {{station: s, consumption: 1 kWh/km, battery: {{capacity: 300 kWh}}, {0}}}\n",
      duty(50));
  const Worked run(fleets, "", "30 h");
  run.expect("fleets/slow/charging", 5.0 / 30);
  run.expect("fleets/fast/charging", 1.0 / 30);
}

TEST_CASE("a taper takes as long as its curve, and never stalls at a bend") {
  const auto hours = [](const std::string& taper) {
    return Worked(depot("power: 60 kW, taper: " + taper, duty(100)), "", "30 h");
  };
  hours("[[80 %, 50 %], [90 %, 25 %]]").expect("fleets/f/charging", (40.0 / 60 + 30.0 / 30 + 30.0 / 15) / 30);
  hours("{from: 80 %, to: 20 %}").expect("fleets/f/charging", (40.0 / 60 + std::log(5) / 0.8) / 30);
}

TEST_CASE("the order of service decides who has the charger, or the power") {
  // `a` is back first. `b` is emptier, and `c` leaves next. A fourth bus holds the charger until 23:00.
  const auto fleets = [](const std::string& station) {
    std::string text = "stations: {s: {power: 50 kW, " + station + "}}\nfleets:\n";
    for (const auto& [name, leave, back, km] : {std::tuple{"z", "07:00", "21:00", 100},
                                                {"a", "09:00", "21:30", 50},
                                                {"b", "08:00", "22:00", 100},
                                                {"c", "06:00", "22:30", 25}})
      text += fmt::format(
          R"(  {}: {{station: s, consumption: 1 kWh/km, battery: {{capacity: 300 kWh}}, duties: [{{leave: "{}", return: "{}", distance: {} km}}]}})"
          "\n",
          name, leave, back, km);
    return Worked(text, "", "30 h");
  };
  fleets("order: first_come").expect("fleets/a/waiting", 1.5 / 30);
  fleets("order: lowest_charge").expect("fleets/b/waiting", 1.0 / 30);
  fleets("order: earliest_departure").expect("fleets/c/waiting", 0.5 / 30);
  fleets("order: earliest_departure, chargers: 4, site_limit: 50 kW, sharing: in_order").expect("fleets/c/waiting", 0);
  fleets("chargers: 4, site_limit: 50 kW, sharing: in_order").expect("fleets/c/waiting", 3.5 / 30);
}

TEST_CASE("a pack fades with age and use, and is replaced at its threshold") {
  // Each duty costs 1 %, so 240 kWh fit until 21 have been done.
  const auto fading = [](const std::string& fade) {
    return Worked(depot("power: 50 kW", duty(240), ", fade: {" + fade + "}"), "", "50 days");
  };
  fading("cycle: 1.25 %").expect("fleets/f/missed_duties", 29.0 / 50);
  const Worked replaced = fading("cycle: 1.25 %, replace_at: 80 %, cost: 1000");
  replaced.expect("fleets/f/missed_duties", 0);
  replaced.expect_total("fleets/f/cost", 2000);
  fading("calendar: 2 %/year, age: 11 years").expect("fleets/f/missed_duties", 1);
}

TEST_CASE("calendar fade does not depend on how often it is worked out") {
  // 10 % times the root of the age reaches 20 % at four years, whether the bus comes back daily or weekly.
  const std::string days = GENERATE("daily", "sun");
  Worked(
      depot("power: 50 kW", duty(10, ", days: " + days), ", fade: {calendar: 10 %, exponent: 0.5, replace_at: 80 %}"),
      ", warmup: 3.999 years", "4.02 years")
      .expect_total("fleets/f/pack_replacements", 1);
}

TEST_CASE("a pack too weak for its duty goes on ageing, and is replaced") {
  // It is below 255 kWh after three years, and at 80 % after four.
  const Worked run(depot("power: 50 kW", duty(255), ", fade: {calendar: 5 %/year, replace_at: 80 %}"), "", "4.5 years");
  run.expect_total("fleets/f/pack_replacements", 1);
  CHECK_THAT(run.mean("fleets/f/missed_duties"), within_abs(1 / 4.5, 2e-3));
}

TEST_CASE("a vehicle that is away in every shift is kept in for its maintenance") {
  // Due at 17:00 on Monday and away at 08:00 on Tuesday, it stays in from Tuesday night, and is ready at 11:00 on
  // Wednesday.
  const Worked run(
      R"(workshops: {w: {shifts: [{from: "08:00", to: "16:00"}]}})"
      "\n" +
          depot("power: 50 kW",
                "workshop: w, vehicle: {failure: <900>, repair: <9>, maintenance: {age: 17 h, takes: <3>}}, " +
                    duty(100)),
      "", "3 days");
  run.expect("fleets/f/maintenance", 13.0 / 72);
  run.expect("fleets/f/missed_by/no_vehicle", 1.0 / 3);
}

TEST_CASE("use that runs out just as a duty ends is not put off to the next") {
  const Worked run(depot("power: 50 kW", "vehicle: {failure: <16>, repair: <1>, clock: use}, " + duty(100)), "",
                   "3 days");
  run.expect("fleets/f/broken_duties", 0);
  run.expect_total("fleets/f/failures", 3);
}

TEST_CASE("in order of service the first takes all it wants, the next what is left, and the last waits") {
  // Three come back at 22:00 for 120 kWh each. They get 60, 30 and 0 kW for 2 h; then 60 and 30 kW for 1 h; and the
  // last has 60 kW for the 90 kWh that it still lacks.
  const Worked run(
      depot("chargers: 3, power: 60 kW, site_limit: 90 kW, sharing: in_order", "size: 3, " + duty(120, ", count: 3")),
      "", "30 h");
  run.expect("fleets/f/charging", (2 + 3 + 2.5) / 90);
  run.expect("fleets/f/waiting", 2.0 / 90);
  run.expect("stations/s/peak_power", 90);
}

TEST_CASE("with equal shares, a vehicle past its bend leaves the others more") {
  // Two come back at 22:00 with 240 and 120 kWh. Past 80 % the first takes 20 kW, for 3 h. The other has the remaining
  // 80 kW for 1.5 h, and then 20 kW for 3 h.
  const Worked run(depot("chargers: 2, power: 100 kW, site_limit: 100 kW, taper: [[80 %, 20 %]]",
                         R"(size: 2, duties: [{leave: "06:00", return: "22:00", distance: 60 km},
                                              {leave: "06:00", return: "22:00", distance: 180 km}])"),
                   "", "30 h");
  run.expect("fleets/f/charging", (3 + 4.5) / 60);
}

TEST_CASE("a duty that no vehicle can do yet does not hold up a shorter one behind it") {
  // The one bus is back empty at 04:00, and gains 20 kWh an hour. The long duty is due at 06:00, and the short one at
  // 06:30, when the bus has 50 kWh; it has the 60 kWh for the short one at 07:00, and is away until 09:00.
  const Worked run(depot("power: 20 kW", R"(tolerated_delay: 2 h, duties: [
      {name: night, leave: "00:00", return: "04:00", distance: 300 km},
      {name: long, leave: "06:00", return: "10:00", distance: 200 km},
      {name: short, leave: "06:30", return: "08:30", distance: 60 km}])"),
                   "", "20 h");
  run.expect("fleets/f/late_duties", 1.0 / 3);
  run.expect("fleets/f/missed_by/no_vehicle", 1.0 / 3);
  run.expect("fleets/f/missed_by_duty/long", 1);
  run.expect("fleets/f/missed_by_duty/short", 0);
  run.expect("fleets/f/charging", (3 + 11) / 20.0);
}

TEST_CASE("duties that share a name are counted together, each by its own departures") {
  // Two buses for three departures at 06:00 on weekdays, of which the longest chooses first.
  const Worked run(depot("chargers: 2, power: 100 kW", R"(size: 2, duties: [
      {name: a, leave: "06:00", return: "10:00", distance: 90 km, days: weekdays},
      {name: b, leave: "06:00", return: "10:00", distance: 50 km, count: 2},
      {name: b, leave: "18:00", return: "20:00", distance: 50 km, days: sun},
      {leave: "12:00", return: "14:00", distance: 20 km}])"),
                   "", "7 days");
  run.expect("fleets/f/missed_by_duty/a", 0);
  run.expect("fleets/f/missed_by_duty/b", 5.0 / 15);
  run.expect("fleets/f/missed_duties", 5.0 / 27);
}
