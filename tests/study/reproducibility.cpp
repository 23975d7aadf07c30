#include <cmath>

#include "sim/study/runner.hpp"
#include "sim/study/schedule.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;

namespace {

// Islands on all four paths, with every station under one grid.
const std::string city = R"(
run: {horizon: 60 days, replications: 101}
blocks: {drive: {failure: 9 days, repair: 14 h}}
grids: {town: {failure: 40 h, repair: 3 h}}
stations:
  north: {chargers: 3, grid: town}
  south: {chargers: 2, charger: drive, grid: town}
  east: {grid: town}
  west: {chargers: 2, grid: town, power: 50 kW, site_limit: 70 kW, arrivals: 3 /day, energy: 20 kWh, patience: 1 h,
         weather: {latitude: 40, irradiation: 4 kWh/m2/day}, solar: {power: 30 kW}, storage: {capacity: 40 kWh},
         diesel: {power: 50 kW, start_failure: 10 %, repair: 5 h, tank: 50 L, refill: 1 day}}
fleets:
  counted: {size: 20, vehicle: drive, discharge: 8 h, charge: 1 h, station: north}
  also_counted: {size: 3, discharge: 8 h, charge: 1 h, station: east}
  tracked: {size: 9, vehicle: drive, discharge: {uniform: [4 h, 9 h]}, charge: 1 h, station: south}
  independent: {size: 30, vehicle: drive}
  operated: {size: 3, vehicle: drive, station: west, battery: {capacity: 200 kWh, fade: {cycle: 0.1 %, replace_at: 90 %}},
             consumption: {uniform: [1 kWh/km, 2 kWh/km]}, tolerated_delay: 1 h,
             duties: [{leave: "06:00", return: "18:00", distance: 80 km, count: 3}]}
)";

}  // namespace

TEST_CASE("one seed gives the same bits at any thread count") {
  const int threads = GENERATE(2, 3, 16);
  CHECK((sums_of(Simulated(city, {.threads = threads}).tallies) == sums_of(Simulated(city).tallies)));
}

TEST_CASE("shares cover the work once, and give the same bits") {
  const int count = GENERATE(2, 7, 700);
  const Simulated whole(city);
  study::TallyStore tallies(whole.experiment);
  int batches = 0;
  for (int index = count - 1; index >= 0; --index) {
    const auto spans = study::share_of(tallies.whole_spans(), {index, count});
    int own = 0;
    for (const study::BatchRange& span : spans) own += span.count;
    CHECK(std::abs(own - 6 * 101 / count) <= 1);
    batches += own;
    study::simulate(tallies, spans, study::Threads(1));
  }
  CHECK(batches == 6 * 101);
  CHECK((sums_of(tallies) == sums_of(whole.tallies)));
}

TEST_CASE("a run that is stopped and taken up again gives the same bits") {
  const Simulated whole(city, {.settings = {{"run.horizon", "2 years"}}});
  study::TallyStore tallies(whole.experiment);
  study::simulate(tallies, tallies.whole_spans(), study::Threads(2),
                  {.observer = [](const study::Progress&) { return false; }});
  CHECK(!tallies.is_complete());
  double share = 0;
  const auto note_share = [&](const study::Progress& progress) {
    share = progress.share;
    return true;
  };
  study::simulate(tallies, tallies.whole_spans(), study::Threads(2), {.observer = note_share});
  CHECK_THAT(share, within_abs(1, 1e-6));
  CHECK((sums_of(tallies) == sums_of(whole.tallies)));
}

TEST_CASE("adding a station leaves the others' numbers as they were") {
  const Simulated before(city);
  const Simulated after(city, {.settings = {{"stations.new", "{grid: town}"},
                                            {"fleets.new", "{discharge: 3 h, charge: 1 h, station: new}"}}});
  for (const study::Result& result : before.outcome.results) {
    const std::string path = before.outcome.path(result);
    CAPTURE(path);
    if (result.estimates.back().form == study::Estimate::Form::usual)
      CHECK(after.result(path).estimates.back().mean == result.estimates.back().mean);
  }
}

TEST_CASE("stations on one grid see the same outages") {
  const Simulated run(city);
  const study::Estimator estimator(run.tallies, 0);
  const auto values = [&](const std::string& path) {
    return estimator.values(run.result(path).measure.value_or(model::Measure{}), 0);
  };
  const auto grid = values("grids/town/availability");
  const auto north = values("stations/north/uptime");
  const auto east = values("stations/east/uptime");
  for (std::size_t i = 0; i < grid.size(); ++i) {
    CHECK_THAT(north[i], within_abs(grid[i], 1e-12));
    CHECK_THAT(east[i], within_abs(grid[i], 1e-12));
  }
}

TEST_CASE("past the batch limit, replications are held in equal batches where they can be") {
  CHECK(study::Batches(100'000, study::batch_limit).count() == 100'000);
  CHECK(study::Batches(250'000, study::batch_limit).count() == 62'500);
  CHECK(study::Batches(1'000'000'000'000, study::batch_limit).count() == 100'000);
  const study::Batches prime(100'003, study::batch_limit);
  CHECK(prime.first(prime.count()) == 100'003);
  CHECK(prime.size(prime.count() - 1) == 2);
}

TEST_CASE("batches of unequal size are weighted") {
  const Simulated run(
      "run: {horizon: 2 h, replications: 149993, times: [1 h]}\nfleets: {f: {vehicle: {failure: 1 h}}}");
  CHECK(run.outcome.replications == 149'993);
  CHECK(run.errors_from("fleets/f/reliability_at", std::exp(-1)) < 4.5);
  CHECK_THAT(run["fleets/f/reliability_at"].error,
             within_rel(std::sqrt(std::exp(-1) * (1 - std::exp(-1)) / 149'993), 0.02));
}
