// Valid scenarios that are probably not what was meant, and mistakes whose obvious remedy would be wrong.
#include "tests/input/complaint.hpp"

using namespace evram;

namespace {

const std::string one_bus =
    "stations: {s: {power: 50 kW}}\n"
    "fleets: {f: {station: s, battery: {capacity: 300 kWh}, consumption: 1 kWh/km, "
    "duties: [{leave: '06:00', return: '18:00', distance: 279 km}]}}\n";

}  // namespace

TEST_CASE("a likely mistake gets a warning") {
  const auto [text, warning] = GENERATE(table<std::string, std::string>({
      {"blocks: {a: {failure: 1 h}}\nfleets: {f: {vehicle: {parallel: [a, a]}}}", "{copies: 2, of: NAME}"},
      {"workshops: {w: {}}\nfleets: {f: {}}", "add `workshop: w`"},
      {"stations: {s: {}}\nfleets: {f: {discharge: 8 h, charge: 1 h}}", "add `station: s`"},
      {"grids: {g: {failure: 9 h, repair: 1 h}}\nstations: {s: {}}", "add `grid: g`"},
      {"stations: {s: {power: 1 kW, weather: {latitude: 0, irradiation: 4 kWh/m2/day}, solar: {power: 1 kW, derating: "
       "14 %}}}",
       "the share that is left"},
      {"stations: {s: {arrivals: {replay: {visits: [[8 h, 1 h, 0 kWh], [80 h, 1 h, 0 kWh]]}}}}",
       "43 % of days; to keep its rate rather than its weekdays, add `period: 4 days`"},
  }));
  CHECK_THAT(warnings(text), contains(warning));
}

TEST_CASE("duties are held against the pack as it starts, and against the limit that binds") {
  const auto first_warning = [](const input::Setting& setting) {
    return input::read_text(start + one_bus, {setting}).warnings.at(0);
  };
  CHECK(warnings(one_bus).empty());
  CHECK_THAT(first_warning({"fleets.f.battery.fade", "{calendar: 2 %/year, age: 5 years}"}),
             contains("a full battery gives 270"));
  CHECK_THAT(first_warning({"stations.s.site_limit", "5 kW"}), contains("raise `site_limit`"));
}

TEST_CASE("a hint does not lead to another model") {
  CHECK_THAT(complaint(start + "grids: {g: {saifi: 1.3, saidi: 120}}"), contains("\"120 min\""));
  CHECK_THAT(complaint(start + "grids: {g: {failure: {lognormal: {median: 4 h}}}}"),
             contains("a median is not the mean"));
}

TEST_CASE("consumption may be given as distance for a kWh") {
  const auto fleet = input::read_text(start + one_bus, {{"fleets.f.consumption", "0.5 mi/kWh"}}).scenario.fleets[0];
  CHECK_THAT(mean(fleet.timetable->consumption), within_rel(2 / 1.609344, 1e-14));
}

TEST_CASE("a log repeats after the whole weeks that it spans, whatever day it begins on") {
  const std::string text = "stations: {s: {arrivals: {replay: {visits: [[150 h, 1 h, 0 kWh], [300 h, 1 h, 0 kWh]]}}}}";
  CHECK(input::read_text(start + text).scenario.stations[0].visitors->log_period == 168);
}
