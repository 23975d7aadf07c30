// A feature that a method has not declared keeps that method away.
#include "sim/model/features.hpp"

#include <set>
#include <stdexcept>

#include "sim/exact/common/supported_features.hpp"
#include "sim/exact/submodels/submodel.hpp"
#include "tests/exact/solved.hpp"
#include "tests/support/catch.hpp"

namespace evram::exact::test {
namespace {

using model::Feature;
using model::Kind;
using Paths = std::set<std::string>;

constexpr auto undeclared = static_cast<Feature>(model::Features::capacity - 1);
static_assert(!supported::by_structure.has(undeclared));

// Between them, these subjects use every method. `ideal`, `kiosk`, `solid` and `idle` have their values by structure.
const char* const town = R"(
run: {horizon: 2 years, times: [3 h], durations: [2 h]}
blocks: {a: {failure: 30 h, repair: 4 h}, b: {failure: 50 h, repair: 7 h}}
grids: {mains: a, solid: {}}
workshops: {garage: {crews: 1}, idle: {crews: 1}}
stations:
  depot: {chargers: 1, grid: mains}
  hub: {chargers: 2, charger: b, grid: mains, arrivals: 1 /h, charge: 1 h, waiting_room: 2}
  kiosk: {chargers: 3, grid: solid}
fleets:
  buses: {size: 2, vehicle: a, discharge: 6 h, charge: 2 h, station: depot, workshop: garage, revenue: 5 /h}
  vans: {vehicle: b, workshop: garage}
  cars: {size: 3, required: 2, vehicle: {series: [a, b]}}
  ideal: {size: 2, required: 1}
)";

Subject subject_at(const model::Scenario& scenario, const std::string& path) {
  for (const Kind kind : model::kinds)
    for (int index = 0; index < subject_count(scenario, kind); ++index)
      if (subject_path(scenario, kind, index) == path) return {kind, index};
  throw std::invalid_argument("no subject " + path);
}

Solved solved_with(const model::Scenario& scenario, const std::string& path, Feature feature) {
  const Subject subject = subject_at(scenario, path);
  model::FeatureUse features(scenario);
  features.add(subject.kind, subject.index, feature);
  return {scenario, features, everything()};
}

// "fleets/buses" for "fleets/buses/availability".
std::string subject_of(const std::string& path) { return path.substr(0, path.find('/', path.find('/') + 1)); }

Paths analysed_subjects(const model::Scenario& scenario, const Solved& solved) {
  Paths paths;
  for (const Analysis& analysis : solved.solution().analyses) {
    const bool has_no_figures = analysis.importance.empty() && analysis.equivalents.empty() &&
                                analysis.cut_sets.empty() && analysis.states.empty();
    if (!has_no_figures) paths.insert(subject_path(scenario, analysis.kind, analysis.subject));
  }
  return paths;
}

// Marks one subject, and checks that exactly the `affected` ones lose their values and analyses.
void check_undeclared(const std::string& marked, const Paths& affected) {
  CAPTURE(marked);
  const model::Scenario scenario = read(town);
  const Solved before(scenario);
  const Solved after = solved_with(scenario, marked, undeclared);
  const std::string name = marked.substr(marked.find('/') + 1);
  Paths had_values;
  for (const auto& entry : after.values()) {
    const std::string& path = entry.first;
    CAPTURE(path);
    if (affected.contains(subject_of(path))) {
      CHECK_FALSE(after.has(path));
      CHECK(after.note(path) == "`" + name + "` uses an unknown feature, which no exact method supports");
      if (before.has(path)) had_values.insert(subject_of(path));
    } else {
      CHECK(entry.second.points == before.values().at(path).points);
      CHECK(after.note(path) == before.note(path));
    }
  }
  CHECK(had_values == affected);

  Paths still_analysed = analysed_subjects(scenario, before);
  for (const std::string& path : affected) still_analysed.erase(path);
  CHECK(analysed_subjects(scenario, after) == still_analysed);
}

TEST_CASE("an undeclared feature leaves a lone subject without values, even those by structure") {
  for (const char* path : {"fleets/cars", "fleets/ideal", "stations/kiosk", "workshops/idle"})
    check_undeclared(path, {path});
}

TEST_CASE("an undeclared feature reaches all that share a station or a workshop") {
  const Paths linked{"fleets/buses", "fleets/vans", "stations/depot", "workshops/garage"};
  for (const std::string& path : linked) check_undeclared(path, linked);
}

TEST_CASE("an undeclared feature passes from a grid to its stations, and not back") {
  check_undeclared("grids/solid", {"grids/solid", "stations/kiosk"});
  check_undeclared("grids/mains", {"grids/mains", "stations/hub", "stations/depot", "fleets/buses", "fleets/vans",
                                   "workshops/garage"});
  check_undeclared("stations/hub", {"stations/hub"});
}

TEST_CASE("an analysis that an undeclared feature prevents says so") {
  const Solved s = solved_with(read("run: {horizon: 1 day}\nfleets: {f: {vehicle: {failure: 9 h, repair: 1 h}}}"),
                               "fleets/f", undeclared);
  CHECK(s.solution().analyses.at(0).notes.at(0) ==
        "no analysis: `f` uses an unknown feature, which no exact method supports");
}

TEST_CASE("a network has no exact uptime if any of its stations has an undeclared feature") {
  const model::Scenario scenario = read(R"(
run: {horizon: 1 day}
stations: {east: {chargers: 2, network: city}, west: {chargers: 2, network: city}})");
  CHECK(Solved(scenario)("stations/east/uk_uptime") == 1);
  const Solved s = solved_with(scenario, "stations/west", undeclared);
  CHECK_FALSE(s.has("stations/east/uk_uptime"));
  CHECK(s("stations/east/uptime") == 1);
}

TEST_CASE("a feature that only some methods declare keeps the others away") {
  const model::Scenario scenario = read(town);
  const Solved timetabled = solved_with(scenario, "fleets/buses", Feature::timetable);
  CHECK(timetabled.has("fleets/buses/broken"));
  CHECK(timetabled.note("fleets/buses/availability") == "vehicles follow a timetable");
  CHECK(timetabled.note("stations/depot/queue_length") == "vehicles follow a timetable");

  const Solved sunny = solved_with(scenario, "stations/hub", Feature::solar);
  CHECK(sunny.has("stations/hub/charger_availability"));
  CHECK(sunny.note("stations/hub/uptime") == "the station has power of its own");
  CHECK(sunny.note("stations/hub/turned_away") == "the station has power of its own");

  const Solved in_shifts = solved_with(scenario, "workshops/garage", Feature::shifts);
  CHECK(in_shifts.has("fleets/vans/reliability_at"));
  CHECK(in_shifts.note("fleets/vans/broken") == "the workshop has shifts, delays or spares");
}

TEST_CASE("a refusal names a feature that has no wording of its own") {
  CHECK_FALSE(refusal({Feature::standby}, supported::by_chain));
  CHECK(refusal({Feature::use_clock}, supported::by_product).value_or("") ==
        "no method for it supports parts that age by use");
}

}  // namespace
}  // namespace evram::exact::test
