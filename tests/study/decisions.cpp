#include <cmath>

#include "sim/study/decisions/comparison.hpp"
#include "sim/study/decisions/sizing.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;

namespace {

/// A fleet whose availability is life / (life + 10 h) once it has warmed up.
model::Experiment::Point cars(double life) {
  const std::string text =
      "run: {horizon: 400 h, warmup: 150 h, times: [1 h], durations: [1 h]}\n"
      "fleets: {cars: {size: 3, vehicle: {failure: " +
      std::to_string(life) + " h, repair: 10 h}}}";
  return experiment_of(text).points.front();
}

study::Variants with_seed(const std::vector<model::Experiment::Point>& points, int seed) {
  return [&points, seed](int number) {
    model::Experiment::Point point = points[number];
    point.scenario.run.seed = seed;
    return point;
  };
}

const model::Metric availability{"fleets/cars/availability", "1"};

}  // namespace

TEST_CASE("the interval of a paired difference covers the truth 19 times in 20") {
  const study::Threads threads(1);
  const std::vector points{cars(40), cars(50)};
  const double truth = 50.0 / 60 - 40.0 / 50;
  int covered = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const auto comparison =
        study::compare(with_seed(points, seed), {availability}, 40, {threads, study::ExactUse::never});
    const auto [low, high] = comparison.contrasts[0].change.interval();
    if (low <= truth && truth <= high) ++covered;
  }
  CHECK((covered >= 360 && covered <= 395));  // binomial: a false alarm in under 1 run of 10,000
}

TEST_CASE("a size that is said to be sure is wrong no more often than its confidence allows") {
  const study::Threads threads(1);
  model::Search search{.variations = {{"life"}}, .goals = {{availability, true, 0.8}}, .most_replications = 256};
  std::vector<model::Experiment::Point> points;
  for (const double life : {20, 32, 38, 48, 60}) {  // 40 h would be just enough
    search.variations[0].values.emplace_back();
    search.variations[0].numbers.push_back(life);
    points.push_back(cars(life));
  }
  search.every = GENERATE(false, true);
  int sure = 0;
  int wrong = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const study::Sizing sizing = study::size(search, with_seed(points, seed), {threads, study::ExactUse::never});
    if (sizing.confidence < study::sizing_confidence) continue;
    ++sure;
    if (!sizing.best || sizing.designs[*sizing.best].number != 3) ++wrong;
  }
  CHECK(sure > 25);
  CHECK(wrong <= 15);  // at the full 5 %, a false alarm in under 1 run of 10,000
}

TEST_CASE("what was never seen is doubted as far as the replications could have missed it") {
  study::Estimate never{0, 0, 0, analytics::unseen_chance(100, 0.05), study::Estimate::Form::unseen};
  CHECK_THAT(study::doubt({.estimate = never, .replications = 100}, 0.02), within_rel(std::pow(0.98, 100), 1e-9));
  CHECK(study::doubt({.estimate = never, .replications = 100}, 0) == 0.5);
}

TEST_CASE("rank correlation and quantiles, by hand") {
  const std::vector<double> x{1, 2, 3, 4};
  const std::vector<double> tied{5, 5, 9, 70};
  CHECK_THAT(analytics::rank_correlation(x, tied), within_rel(4.5 / std::sqrt(5 * 4.5), 1e-12));
  CHECK(analytics::quantile(tied, 0.5) == 7);
  CHECK(analytics::quantile(tied, 1) == 70);
}
