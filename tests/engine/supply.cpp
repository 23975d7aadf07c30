// A station's own power: dispatch, sun, wind, storage and generator.
#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "sim/engine/supply/dispatch.hpp"
#include "sim/engine/supply/sun.hpp"
#include "tests/support/worked.hpp"

using namespace evram;

namespace {

/// A station of 50 kW under a daily cut from 08:00 to 12:00, whose one vehicle does nothing but charge.
std::string station(const std::string& keys,
                    const std::string& grid = R"({shedding: [{from: "08:00", to: "12:00"}]})") {
  return fmt::format(
      "stations: {{s: {{power: 50 kW, grid: {}, {}}}}}\n"
      "fleets: {{f: {{station: s, discharge: {{fixed: 1e-9 h}}, charge: {{fixed: 1e6 h}}}}}}\n",
      grid, keys);
}

/// Measured over the second day.
Worked day(const std::string& keys) {
  return Worked(station(keys), ", warmup: 1 day, durations: [1 h, 4 h]", "2 days");
}

}  // namespace

TEST_CASE("sources are called on in order, and the flows balance") {
  engine::Offer offer{.demand = 100,
                      .solar = 25,
                      .wind = 10,
                      .grid = 30,
                      .storage = 25,
                      .diesel = 50,
                      .diesel_least = 5,
                      .converter = {1000, 0.8, 0.5}};
  engine::Flows flows = dispatch(offer);
  CHECK(flows.grid == 30);
  CHECK(flows.discharge == 25);
  CHECK(flows.diesel == 20);
  offer.demand = 11;
  offer.room = 30;
  offer.sales = 30;
  flows = dispatch(offer);  // 25 kW of sun, half of 4 kW of wind, and half of 6 kW from the grid fill the storage
  CHECK(flows.charge == 30);
  CHECK(flows.grid == 6);
  CHECK(flows.converter_loss == 5);
  offer.room = 0;
  offer.converter.power = 8;
  flows = dispatch(offer);
  CHECK(flows.sold == 12);
  CHECK(flows.curtailed == 15);
}

TEST_CASE("a generator carries the station, and burns fuel by its curve") {
  const Worked run =
      day("diesel: {power: 100 kW, minimum_load: 60 %, fuel: {idle: 0.1 L/kWh, slope: 0.25 L/kWh}, fuel_price: 2 /L}, "
          "grid_co2: 0.5 kg/kWh");
  run.expect("stations/s/uptime", 1);
  run.expect_total("stations/s/diesel_energy", 240);
  run.expect_total("stations/s/energy_curtailed", 40);
  run.expect_total("stations/s/fuel", 100);
  run.expect_total("stations/s/co2", 268 + 500);
  run.expect_total("stations/s/cost_by/fuel", 200);
}

TEST_CASE("a small generator slows charging, and a dry tank stops it") {
  const Worked slow = day("diesel: {power: 20 kW}");
  slow.expect_total("stations/s/energy_delivered", 20 * 50 + 4 * 20);
  slow.expect_total("stations/s/energy_not_served", 4 * 30);
  const Worked dry = day("diesel: {power: 50 kW, fuel: {idle: 0 L/kWh, slope: 0.2 L/kWh}, tank: 30 L, refill: <12>}");
  dry.expect("stations/s/uptime", 23.0 / 24);
  dry.expect("stations/s/ride_through", 1, 0);
  dry.expect("stations/s/ride_through", 0, 1);
}

TEST_CASE("storage goes first down to its reserve, pays its losses in an outage too, and is refilled by the grid") {
  const std::string storage =
      "storage: {capacity: 150 kWh, reserve: 50 kWh, efficiency: 80 %, power: 100 kW}, converter: {power: 100 kW, "
      "efficiency: 50 %}";
  const Worked alone = day(storage);  // 150 kWh give 75, and take 375 to put back
  alone.expect("stations/s/uptime", 21.5 / 24);
  alone.expect_total("stations/s/grid_energy", 1000 + 375);
  const Worked backed = day(storage + ", diesel: {power: 50 kW}");
  backed.expect_total("stations/s/storage_energy", 100);
  backed.expect_total("stations/s/diesel_hours", 3);
}

TEST_CASE("the grid's limit is topped up by the generator") {
  const Worked run = day("grid_limit: 30 kW, diesel: {power: 50 kW}");
  run.expect("stations/s/peak_power", 30);
  run.expect_total("stations/s/diesel_energy", 20 * 20 + 4 * 50);
}

TEST_CASE("a generator ages only while it runs, and a failed start needs a repair") {
  const Simulated run("run: {horizon: 100 days, replications: 200}\n" +
                      station("diesel: {power: 200 kW, start_failure: 0.1, failure: 20 h, repair: {fixed: 10 h}}"));
  CHECK(run.errors_from("stations/s/uptime", (20 + 0.9 * 20 * -std::expm1(-0.2)) / 24) < 4.5);
  CHECK(run.errors_from("stations/s/ride_through", 0.9 * std::exp(-0.1), 1) < 4.5);
}

TEST_CASE("grid and generator have exact values") {
  const Simulated run(R"(run: {horizon: 300 h, replications: 800}
stations: {s: {power: 50 kW, grid: {series: [{failure: 20 h, repair: 5 h}, {failure: 50 h, repair: 2 h}]}, charger: {failure: 90 h, repair: 9 h},
               diesel: {power: 60 kW, start_failure: 0.3, failure: 6 h, repair: 4 h}}}
fleets: {f: {size: 2, discharge: 4 h, charge: 1 h, station: s}})",
                      {.exact = true});
  run.expect_no_disagreement();
  for (const char* path : {"stations/s/uptime", "fleets/f/availability", "fleets/f/waiting_in_outage"})
    CHECK(run.result(path).agreement() == study::Agreement::agrees);
}

TEST_CASE("net present cost discounts replacements, upkeep and what is left") {
  const Worked run =
      day("storage: {capacity: 10 kWh, power: 0 kW, capital: 100 /kWh, replacement: 800, upkeep: 5 /kWh/year, life: 2 "
          "years}, "
          "cost: {energy: 0.1 /kWh, years: 3, discount: 10 %}");
  const double annuity = 1 / 1.1 + 1 / 1.21 + 1 / 1.331;
  const double present = 1000 + 800 / 1.21 - 400 / 1.331 + annuity * (50 + 36500);
  run.expect("stations/s/net_present_cost", present);
  run.expect("stations/s/cost_per_kwh", present / annuity / 365000);
}

TEST_CASE("the sun stands where geometry puts it") {
  const model::Weather greenwich{.latitude = 51.5};
  const auto height = [&](double time) {
    return std::asin(engine::sun_at(greenwich, time).up) * 180 / std::numbers::pi;
  };
  CHECK_THAT(height(171 * 24 + 12), within_abs(90 - 51.5 + 23.44, 0.05));  // 21 June
  CHECK_THAT(height(354 * 24 + 12), within_abs(90 - 51.5 - 23.44, 0.05));  // 21 December
  CHECK_THAT(engine::sun_at(greenwich, 306 * 24 + 12 - 16.4 / 60).east,
             within_abs(0, 1e-3));  // noon is earliest on 3 November
  CHECK(engine::sun_at({.latitude = 0, .longitude = 90, .time_zone = 6}, 80 * 24 + 6).east > 0.99);
}

TEST_CASE("a panel sees beam, sky and ground, and loses power with heat") {
  const engine::Sun sun{0.6, 0.8, 0, 1400};
  const model::Weather::Sample sky{520, 700, 100, 30, 0};
  const engine::Panel east(
      {.power = 10, .derating = 0.9, .tilt = 90, .azimuth = 90, .temperature_coefficient = -0.004});
  const double light = 700 * 0.8 + 100 * (0.5 * 0.8 / 0.6 + 0.5 * 0.5) + 520 * 0.2 * 0.5;
  CHECK_THAT(east.irradiance(sun, sky), within_rel(light, 1e-12));
  CHECK_THAT(east.power(sun, sky), within_rel(9 * light / 1000 * (1 - 0.004 * (5 + light / 32)), 1e-12));
  CHECK_THAT(engine::Panel({.tilt = 90, .azimuth = 270}).irradiance(sun, sky), within_rel(25.0 + 52, 1e-12));
}

TEST_CASE("made-up weather keeps its monthly means, and differs between replications") {
  // A power that is the speed gives the mean speed at the hub, which is twice that at 10 m.
  const Simulated run(R"(run: {horizon: 1 year, replications: 40}
stations: {s: {power: 50 kW, solar: {power: 1 kW}, wind: {count: 3, hub_height: 40 m, shear: 0.5, curve: [[0 m/s, 0 kW], [200 m/s, 200 kW]]},
               weather: {latitude: 40, wind: 5 m/s, irradiation: [1 kWh/m2/day, 2 kWh/m2/day, 3 kWh/m2/day, 4 kWh/m2/day, 5 kWh/m2/day, 8 kWh/m2/day,
                         6 kWh/m2/day, 5 kWh/m2/day, 4 kWh/m2/day, 3 kWh/m2/day, 2 kWh/m2/day, 2 kWh/m2/day]}}})");
  CHECK(run.errors_from("stations/s/solar_by_month/jan", 31) < 4.5);
  CHECK(run.errors_from("stations/s/solar_by_month/jun", 240) < 4.5);
  CHECK(run.errors_from("stations/s/wind_energy", 3 * 10 * 8760) < 4.5);
  CHECK(run["stations/s/solar_energy"].error > 1);
}

TEST_CASE("energy balances in every replication") {
  const std::string grid = GENERATE("{failure: 30 h, repair: 9 h}, grid_limit: 60 kW, cost: {sell: 0.03 /kWh}", "none");
  const Simulated run(fmt::format(R"(run: {{horizon: 20 days, warmup: 31 h, replications: 20}}
stations:
  s: {{chargers: 4, power: 40 kW, site_limit: 110 kW, losses: 7 %, taper: {{from: 70 %, to: 30 %}}, order: lowest_charge, grid: {},
      charger: {{failure: 50 h, repair: 6 h}}, weather: {{latitude: 10, irradiation: 5 kWh/m2/day, wind: 6 m/s}},
      solar: {{power: 150 kW, failure: 90 h, repair: 9 h}}, wind: {{count: 2, hub_height: 24 m, curve: [[3 m/s, 0 kW], [12 m/s, 20 kW], [25 m/s, 20 kW]]}},
      diesel: {{power: 50 kW, minimum_load: 30 %, start_failure: 0.1, failure: 30 h, repair: 5 h, tank: 90 L, refill: 9 h}},
      storage: {{capacity: 200 kWh, power: 70 kW, efficiency: 85 %, reserve: 20 %, failure: 90 h, repair: 9 h}},
      converter: {{power: 80 kW, efficiency: 90 %, rectifier_efficiency: 85 %, failure: 90 h, repair: 9 h}}}}
fleets:
  f: {{size: 7, station: s, vehicle: {{failure: 60 h, repair: 7 h}}, tolerated_delay: 1 h, consumption: {{gamma: {{mean: 1 kWh/km, sd: 0.2 kWh/km}}}},
      battery: {{capacity: 250 kWh, fade: {{cycle: 2 %, replace_at: 80 %}}}},
      duties: [{{leave: "05:00", return: "13:00", distance: 150 km, count: 4}}, {{leave: "15:00", return: "02:00", distance: 120 km, count: 4}}]}})",
                                  grid));
  const engine::EnergyColumns& site = run.tallies.plan(0).station_columns(0).energy.value();
  const engine::DutyColumns& fleet = run.tallies.plan(0).fleet_columns(0).duties.value();
  for (int replication = 0; replication < 20; ++replication) {
    const auto sum = [&](engine::Column column) { return run.tallies.rows({0, 0, replication, 1})[column.index]; };
    const auto same = [](double a, double b) { CHECK_THAT(a, within_abs(b, 1e-4)); };  // of some 20,000 kWh
    CHECK(std::min({sum(site.solar), sum(site.diesel), sum(site.discharged), sum(site.not_served)}) > 1);
    same(sum(site.solar) + sum(site.wind) + sum(site.diesel) + sum(site.grid) + sum(site.discharged),
         sum(site.drawn) + sum(site.charged) + sum(site.sold) + sum(site.curtailed) + sum(site.converter_loss));
    same(0.85 * sum(site.charged) - sum(site.discharged), sum(site.stored_change));
    same(0.93 * sum(site.drawn), sum(site.delivered));
    same(sum(site.delivered), sum(fleet.charged));
    same(sum(fleet.charged) - sum(fleet.used), sum(fleet.stored_change));
  }
}

TEST_CASE("a trickle does not power a station, and without a grid nothing is excused") {
  day("storage: {capacity: 100 kWh, power: 1 kW}").expect("stations/s/uptime", 20.0 / 24);
  const Worked run(station("network: n, diesel: {power: 50 kW, failure: <876>}", "none"), "", "1 year");
  run.expect("stations/s/us_uptime", 0.1);
  run.expect("stations/s/port_misses_us", 1);
}

TEST_CASE("a generator's upkeep and life count running if in hours, and the calendar if in years") {
  day("diesel: {power: 50 kW, upkeep: 2 /h, replacement: 3000, life: 1000 h}")
      .expect_total("stations/s/cost", 4 * (2 + 3));
  day("diesel: {power: 50 kW, upkeep: 500 /year, capital: 100, life: 10 years}, cost: {years: 20 years, discount: 0}")
      .expect("stations/s/net_present_cost", 20 * 500 + 200);
}

TEST_CASE("one irradiation is the year's mean, and follows the seasons") {
  const Simulated run(
      "run: {horizon: 1 year, replications: 30}\n"
      "stations: {s: {power: 9 kW, solar: {power: 1 kW}, weather: {latitude: 52, irradiation: 2.9 kWh/m2/day}}}");
  CHECK(run.errors_from("stations/s/solar_energy", 2.9 * 365) < 4.5);
  CHECK(run.mean("stations/s/solar_by_month/jun") > 5 * run.mean("stations/s/solar_by_month/dec"));
}
