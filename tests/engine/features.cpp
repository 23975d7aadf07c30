// A feature that no path has declared sends its island to the general engine.
#include "sim/engine/simulate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

namespace evram::engine::features_test {
namespace {

using model::Kind;

// It stands for a feature that is added one day, and that nobody remembers to declare.
constexpr auto undeclared = static_cast<model::Feature>(model::Features::capacity - 1);

const char* const town = R"(
run: {horizon: 2000 h}
grids: {mains: {failure: 90 h, repair: 10 h}}
workshops: {garage: }
stations: {depot: {chargers: 2, grid: mains}}
fleets:
  buses: {size: 3, vehicle: {failure: 90 h, repair: 5 h}, discharge: 6 h, charge: 2 h, station: depot, workshop: garage}
  vans: {size: 5, vehicle: {failure: 40 h, repair: 10 h}}
)";

struct Paths {
  Path buses;
  Path vans;
  Path grid;

  bool operator==(const Paths&) const = default;
};

Paths paths_of(const Plan& plan) {
  const auto path = [&](Kind kind, int subject) { return plan.islands()[plan.island_of(kind, subject)].path; };
  return {path(Kind::fleet, 0), path(Kind::fleet, 1), path(Kind::grid, 0)};
}

Plan plan_with_undeclared(const model::Scenario& scenario, Kind kind, int subject) {
  model::FeatureUse features(scenario);
  features.add(kind, subject, undeclared);
  return {scenario, features, true};
}

double share_down(const Plan& plan, Kind kind, int subject) {
  constexpr int replications = 400;
  const Island& island = plan.islands()[plan.island_of(kind, subject)];
  std::vector<double> sums(island.columns);
  const Job job{&plan, &island, 0, replications, sums.data()};
  ProgressReporter reporter;
  simulate({&job, 1}, reporter);
  const double hours = replications * unit_count(plan.scenario(), kind, subject) * plan.scenario().run.window();
  return job.sums()[plan.block_columns(kind, subject).down_hours] / hours;
}

}  // namespace

TEST_CASE("an undeclared feature takes the islands that depend on it, and only those, to the general engine") {
  const model::Scenario scenario = experiment_of(town).points[0].scenario;
  const auto marked = [&](Kind kind, int subject) { return paths_of(plan_with_undeclared(scenario, kind, subject)); };
  CHECK(paths_of(Plan(scenario)) == Paths{Path::counted, Path::independent, Path::tracked});
  CHECK(marked(Kind::fleet, 0) == Paths{Path::operations, Path::independent, Path::tracked});
  CHECK(marked(Kind::fleet, 1) == Paths{Path::counted, Path::operations, Path::tracked});
  CHECK(marked(Kind::station, 0) == Paths{Path::operations, Path::independent, Path::tracked});
  CHECK(marked(Kind::workshop, 0) == Paths{Path::operations, Path::independent, Path::tracked});
  CHECK(marked(Kind::grid, 0) == Paths{Path::operations, Path::independent, Path::operations});
}

TEST_CASE("the general engine can simulate whatever is sent to it") {
  const model::Scenario scenario = experiment_of(town).points[0].scenario;
  // A unit that starts up is down for q (1 - 1 / (r T)) of a long time T, where r is the sum of its two rates.
  // The margins are five standard errors, which are sqrt(2 q (1 - q) / (r T)) over the root of the units simulated.
  CHECK_THAT(share_down(plan_with_undeclared(scenario, Kind::fleet, 1), Kind::fleet, 1),
             within_abs(0.2 * (1 - 8.0 / 2000), 5 * 0.0008));
  CHECK_THAT(share_down(plan_with_undeclared(scenario, Kind::grid, 0), Kind::grid, 0),
             within_abs(0.1 * (1 - 9.0 / 2000), 5 * 0.00143));
}

}  // namespace evram::engine::features_test
