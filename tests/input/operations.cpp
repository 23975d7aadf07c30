// Timetables, power, workshops and batteries as users write them, and get them wrong.
#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "tests/input/complaint.hpp"
#include "tests/support/folder.hpp"

using namespace evram;

namespace {

std::string bus_with(const std::string& keys, const std::string& duty = "distance: 200 km") {
  return "fleets: {f: {battery: {capacity: 300 kWh, power: 50 kW}, consumption: 1.2 kWh/km, " + keys +
         R"(duties: [{leave: "06:00", return: "22:00", )" + duty + "}]}}";
}

/// Failures in 1e9 h of a converter whose diodes are perfect, and lose nothing.
double converter_fit(const std::string& igbt, const std::string& load) {
  const std::string common = "rated_voltage: 500 V, activation: 0.5 eV, test_temperature: 300 K";
  const std::string text = fmt::format(
      "fleets: {{f: {{vehicle: {{failure: {{converter: {{dc_voltage: 600 V, modulation: 0.8, power_factor: 0.5, "
      "heat_sink: 0.05 K/W, {0}, "
      "igbt: {{threshold: 1 V, resistance: 10 mohm, switching: 10 W, thermal_resistance: 0.2 K/W, {1}, {2}}}, "
      "diode: {{threshold: 0 V, resistance: 0 ohm, switching: 0 W, thermal_resistance: 0 K/W, operating: 0 FIT, "
      "{2}}}}}}}}}}}}}",
      load, igbt, common);
  return 1e9 * model::rate(input::read_text(start + text).scenario.fleets[0].vehicle->leaves[0].part.failure);
}

}  // namespace

TEST_CASE("contradictory or impossible keys are errors with their line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {bus_with("discharge: 8 h, "), "fleets.f.discharge: with `duties`"},
      {bus_with("", "distance: 200"), R"(write "200 km")"},
      {bus_with("", "distance: 200 kWh"), "is not in km"},
      {bus_with("", "distance: 9 km, days: [mon, fryday]"), R"(no day "fryday")"},
      {bus_with("consumption_by_month: [1, 2], "), "list 12, from January"},
      {bus_with("station: s, ") + "\nstations: {s: {}}", "add `power: 50 kW`"},
      {"fleets: {f: {battery: {capacity: 9 kWh}}}", "this needs `duties`"},
      {"fleets: {f: {cost: {missed_duty: 5}}}", "no duties to miss"},
      {"fleets: {f: {battery: {ageing: {shares: [50 %, 40 %]}}}}", "these shares sum to 90 %"},
      {"fleets: {f: {charge: 1 h, battery: {ladder: {levels: 3}}}}", "the battery's ladder decides this"},
      {"fleets: {f: {vehicle: {failure: 9 h, maintenance: {age: 5 h, takes: 1 h}}}}", "add `repair: 4 h`"},
      {"fleets: {f: {vehicle: {failure: 9 h, repair: 1 h, maintenance: {age: 5 h, every: 5 h, takes: 1 h}}}}",
       "remove one"},
      {"workshops: {w: {spares: {motr: {stock: 1, lead_time: 9 h}}}}\nblocks: {motor: {failure: 9 h, repair: 1 "
       "h}}\nfleets: {f: {vehicle: motor, workshop: w}}",
       R"(did you mean "motor"?)"},
      {"stations: {s: {site_limit: 90 kW}}", "add `power: 50 kW`"},
      {"stations: {s: {power: 50}}", R"(write "50 kW")"},
      {"stations: {s: {power: 50 kWh}}", "is not in kW"},
      {"stations: {s: {waiting_room: 2}}", "add `arrivals: 3 /h`"},
      {"stations: {s: {arrivals: 3 /h}}", "`charge` is missing"},
      {"stations: {s: {arrivals: 3 /h, charge: 30 kWh}}", "add `power: 50 kW`"},
      {"stations: {s: {power: 9 kW, arrivals: 3 /h, charge: 30 kWh, energy: 9 kWh}}", "already gives the energy"},
      {"stations: {s: {arrivals: 3 /h, charge: 1 h, start_failure: 5}}", "is not a probability"},
      {"stations: {s: {order: lowest}}", "no order"},
      {R"(stations: {s: {power: 9 kW, cost: {energy: [{from: "01:00", to: "23:00", price: 1 /kWh}]}}})",
       "no price holds on monday at 00:00"},
      {"stations: {s: {power: 9 kW, grid: none}}", "no power at all"},
      {"stations: {s: {power: 9 kW, solar: {power: 9 kW}}}", "`weather` is missing"},
      {"stations: {s: {power: 9 kW, solar: {power: 9 kW}, weather: {latitude: 9, wind: 3 m/s}}}",
       "`irradiation` is missing"},
      {"stations: {s: {power: 9 kW, diesel: {power: 9 kW, refill: 9 h}}}", "add `tank: 500 L`"},
      {R"(grids: {g: {shedding: [{from: "6", to: "09:00"}]}})", "is not a time of day"},
      {R"(grids: {g: {shedding: [{from: "06:75", to: "09:00"}]}})", "is not a time of day"},
      {R"(grids: {g: {shedding: [{from: "06:00", to: "06:00"}]}})", "for a whole day"},
      {R"(grids: {g: {shedding: [{from: "00:00", to: "24:00"}]}})", "no time with power"},
      {"grids: {g: {saifi: 1 /year, saidi: 366}}", "has no unit"},
      {"grids: {g: {saifi: 0 /year, saidi: 366 min}}", "so is the other"},
  }));
  CAPTURE(text);
  CHECK_THAT(complaint(start + text), contains("d.yaml:3:") && contains(message));
}

TEST_CASE("what can never work gets a warning before the run") {
  CHECK(warnings(bus_with("")).empty());
  CHECK_THAT(warnings(bus_with("", "distance: 251 km")), contains("can never be met: it takes 301.2 kWh"));
  CHECK_THAT(warnings(bus_with("", "distance: 9 km, count: 2")), contains("2 duties are on the road at once"));
  CHECK_THAT(warnings(bus_with("station: s, ") + "\nstations: {s: {power: 9 kW}}"),
             contains("take 240 kWh a day, and this station can give 216"));
  CHECK_THAT(warnings(bus_with("station: s, ") + "\nstations: {s: {power: 29 kW}}"),
             contains("time between them to charge 232"));
  CHECK_THAT(warnings(bus_with("station: s, ") + "\nstations: {s: {power: 50 kW, grid_limit: 2 kW}}"),
             contains("this station can give 48"));
  CHECK_THAT(warnings(bus_with("tolerated_delay: 5 min, ", "distance: 9 km, count: 2")),
             contains("on the road at once"));
  const std::string hub = "stations: {s: {chargers: 2, charge: 1 h, ";
  CHECK(warnings(hub + "arrivals: 1.9 /h}}").empty());
  CHECK(warnings(hub + "arrivals: 5 /h, waiting_room: 9}}").empty());
  CHECK_THAT(warnings(hub + "arrivals: 1 /h, power: 50 kW, energy: 45 kWh, site_limit: 40 kW}}"),
             contains("need 45 kW"));
  CHECK_THAT(warnings(hub + "arrivals: 1.5 /h, charger: {failure: 100 h, repair: 50 h, clock: use}}}"),
             contains("can give 1.33"));
  CHECK_THAT(warnings(hub + "arrivals: 2 /h}}"), contains("must grow without bound"));
  CHECK_THAT(warnings(hub + R"(arrivals: 1.9 /h, grid: {shedding: [{from: "01:00", to: "03:00"}]}}})"),
             contains("must grow without bound"));
}

TEST_CASE("duties come from a table as a spreadsheet saves it") {
  const Folder folder;
  folder.write("duties.csv",
               "Winter timetable\r\n\r\nRoute;Depart;Return;Distance (km);Buses;Days\r\n7;6:30 AM;10:00 "
               "PM;180,5;4;Mon-Tue\r\nN1;23:00:00;25:30;40;1;Sun\r\n");
  const input::Reading reading = input::read_text(start +
                                                      "fleets: {f: {size: 4, battery: {capacity: 300 kWh, power: 50 "
                                                      "kW}, consumption: 1 kWh/km, duties: duties.csv}}",
                                                  {}, folder / "d.yaml");
  for (const model::Scenario& scenario : {reading.scenario, input::read_text(reading.resolved).scenario}) {
    std::string duties;
    for (const auto& [leave, length, distance, count] : scenario.fleets[0].timetable->duties)
      duties += fmt::format("{} {} {} {}; ", leave, length, distance, count);
    CHECK(duties == "6.5 15.5 180.5 4; 30.5 15.5 180.5 4; 167 2.5 40 1; ");
  }
}

TEST_CASE("a converter fails as its junctions' heat says, and sooner where it is hotter") {
  using std::numbers::pi;
  const double loss = (100 / pi + 25) / 2 + 0.4 * (12.5 + 100 / (3 * pi)) + 12;
  const double rise = loss * (6 * 0.05 + 0.2);
  const auto arrhenius = [](double kelvin) { return std::exp(0.5 / 8.617333262e-5 * (1 / 300.0 - 1 / kelvin)); };
  const std::string igbt =
      "operating: 10 FIT, dormant: 2 FIT, cycling: 8 FIT, test_swing: 50 K, overstress: 1 FIT, operating_duty: 0.5";
  CHECK_THAT(converter_fit(igbt, "current: 100 A, idle: 75 %, ambient: 310 K"),
             within_rel(6 * (10 * arrhenius(310 + rise) * 0.5 + 2 * arrhenius(310) * 0.75 + 8 * rise * rise / 2500 + 1),
                        1e-12));
  const auto at = [](const std::string& load) { return converter_fit("operating: 10 FIT", load); };
  CHECK(at("current: 100 A, ambient: 45 C") > 2 * at("current: 100 A, ambient: 68 °F"));
  CHECK_THAT(
      at("ambient: 20 C, speed: [[25 %, 50 km/h], [75 %, 0 km/h]], current_at: [[0 km/h, 40 A], [100 km/h, 200 A]]"),
      within_rel(0.25 * at("ambient: 20 C, current: 120 A") + 0.75 * at("ambient: 20 C, current: 40 A"), 1e-12));
  CHECK_THROWS_WITH(at("ambient: 20 C, current: [[25 %, 9 A], [70 %, 9 A]]"), contains("sum to 95 %"));
}

TEST_CASE("figures are read as data sheets print them") {
  const model::Scenario scenario = input::read_text(start + R"(stations:
  s: {power: 9 kW, weather: {latitude: 9, irradiation: 5 kWh/m²/day}, diesel: {power: 9 kW, fuel: {idle: 2 L/h}},
      solar: {power: 9 kW, tilt: 30°, azimuth: East, temperature_coefficient: -0.4 %/°C},
      grid: {shedding: [{from: "01:00", to: "02:00", days: Mon–Fri}]}, cost: {energy: -20 /MWh, discount: 6 %/year}})")
                                       .scenario;
  const model::Supply& supply = *scenario.stations[0].supply;
  CHECK(fmt::format("{} {} {:g} {:g} {:g}", supply.solar.tilt, supply.solar.azimuth,
                    supply.solar.temperature_coefficient, supply.diesel.idle_fuel,
                    supply.discount) == "30 90 -0.004 2 0.06");
  CHECK_THAT(scenario.stations[0].prices->energy.mean(), within_rel(-0.02, 1e-12));
  CHECK(scenario.grids[0].block->leaves[0].machine->states.size() == 11);
}
