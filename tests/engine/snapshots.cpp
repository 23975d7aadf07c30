// A replication on the operations path can be saved at any moment, and run on from there again.
#include "sim/engine/operations/island.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;

namespace {

/// One island with every kind of fleet, visitors, a workshop and a supply of its own.
const std::string busy_depot = R"(
run: {horizon: 40 days, warmup: 2 days}
workshops: {w: {crews: 1, shifts: [{from: "06:00", to: "22:00"}]}}
stations:
  s:
    chargers: 5
    charger: {failure: 200 h, repair: 9 h, clock: use}
    power: 80 kW
    site_limit: 250 kW
    taper: {from: 80 %, to: 20 %}
    order: lowest_charge
    grid: {failure: 60 h, repair: 5 h}
    workshop: w
    weather: {latitude: 0, irradiation: 5 kWh/m2/day}
    solar: {power: 90 kW}
    storage: {capacity: 100 kWh}
    diesel: {power: 60 kW, start_failure: 20 %, failure: 100 h, repair: 20 h, tank: 200 L, refill: 5 h}
    arrivals: 0.5 /h
    charge: 1 h
    energy: 30 kWh
    patience: 40 min
    cost: {energy: [{price: 0.2 /kWh}, {from: "23:00", to: "06:00", price: 0.1 /kWh}]}
fleets:
  buses:
    size: 6
    vehicle: {failure: 300 h, repair: 10 h}
    battery: {capacity: 300 kWh, fade: {calendar: 50 %/year, replace_at: 97 %}}
    consumption: {uniform: [1 kWh/km, 1.5 kWh/km]}
    duties: [{name: long, leave: "05:00", return: "22:00", distance: 190 km, count: 5}]
    tolerated_delay: 3 h
    station: s
    workshop: w
  vans: {size: 2, discharge: 8 h, charge: 1 h, station: s}
  carts: {size: 2, battery: {ladder: {levels: 4, lowest: 30 %, discharge: 3 h, charge: 20 min}}, station: s}
  trailers: {size: 3, vehicle: {failure: 200 h, repair: 4 h}, workshop: w}
)";

}  // namespace

TEST_CASE("a replication that is restored ends as it did the first time, bit for bit") {
  const std::string sharing = GENERATE("equal", "in_order");
  const model::Experiment experiment = experiment_of(busy_depot, {{"stations.s.sharing", sharing}});
  const engine::Plan plan(experiment.points[0].scenario);
  const engine::Island& island = plan.islands().front();
  REQUIRE(island.fleets.size() == 4);
  engine::ProgressReporter reporter;
  engine::OperatedIsland operated(plan, island, reporter);

  for (const double moment : {0.0, 30.5, 23 * 24 + 23.5, 30 * 24 + 5.5}) {
    CAPTURE(sharing, moment);
    std::vector<double> row(island.columns);
    operated.start({1, 7}, engine::Row(row), {});
    operated.run_until(moment);
    const engine::OperatedIsland::Snapshot snapshot = operated.save();
    operated.finish();
    const std::vector<double> first = row;
    REQUIRE(first != snapshot.row);

    std::vector<double> other(island.columns);
    operated.replicate({1, 8}, engine::Row(other), {});  // so that nothing can be left over by luck
    REQUIRE(other != first);
    operated.restore(snapshot);
    operated.finish();
    CHECK(row == first);
  }
}
