#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;
using study::Agreement;

namespace {

const std::string part =
    "run: {horizon: 10 days, replications: 2000, times: [5 days]}\nfleets: {f: {vehicle: {failure: 40 h, repair: 10 "
    "h}}}";

}  // namespace

TEST_CASE("the cross-check objects to a wrong estimate") {
  Simulated run(part, {.exact = true});
  REQUIRE(run.outcome.verdict.disagreeing == 0);
  REQUIRE(run.outcome.verdict.agreeing > 5);
  study::Estimate& estimate = run.outcome.results[0].estimates[0];
  estimate.mean += 10 * estimate.error;
  study::cross_check({&run.outcome, 1});
  CHECK(run.outcome.verdict.disagreeing == 1);
  CHECK(run.result("fleets/f/availability").agreement() == Agreement::disagrees);
}

TEST_CASE("the cross-check allows for the number of comparisons") {
  const study::Estimate estimate = Simulated(part)["fleets/f/availability"];
  CHECK(study::CrossCheck(1).judge(estimate, estimate.mean + 4 * estimate.error) == Agreement::disagrees);
  CHECK(study::CrossCheck(1000).judge(estimate, estimate.mean + 4 * estimate.error) == Agreement::agrees);
}

TEST_CASE("something never seen is no alarm, unless it should have been seen") {
  const Simulated run(part, {.settings = {{"fleets.f.vehicle.failure", "1e9 years"}}, .exact = true});
  CHECK(run.outcome.verdict.disagreeing == 0);
  study::CrossCheck check(10);
  CHECK(check.judge(run["fleets/f/broken"], 1e-4) == Agreement::too_rare);
  CHECK(check.judge(run["fleets/f/broken"], 0.02) == Agreement::disagrees);
  CHECK(check.judge(run["fleets/f/availability"], 0.98) == Agreement::disagrees);
  CHECK(check.judge(run["fleets/f/failures"], 100) == Agreement::disagrees);
  CHECK(check.judge(run["fleets/f/waiting"], 1e-4) == Agreement::disagrees);
}

TEST_CASE("correct runs seldom raise an alarm, with few replications or rare failures") {
  const std::string replications = GENERATE("2", "10", "300");
  const std::string life = GENERATE("40 h", "100 days", "10 years");
  const std::vector<input::Setting> settings{{"run.replications", replications}, {"fleets.f.vehicle.failure", life}};
  const Simulated truth(part, {.settings = settings, .exact = true});
  int alarms = 0;
  for (int seed = 1; seed <= 200; ++seed) {
    Simulated run(part, {.settings = {settings[0], settings[1], {"run.seed", std::to_string(seed)}}});
    for (std::size_t i = 0; i < run.outcome.results.size(); ++i)
      run.outcome.results[i].exact = truth.outcome.results[i].exact;
    study::cross_check({&run.outcome, 1});
    if (run.outcome.verdict.disagreeing > 0) ++alarms;
  }
  CAPTURE(replications, life);
  CHECK(alarms <= 3);  // 0.2 are expected, and more than 3 once in 18,000 times
}

TEST_CASE("what is certain agrees, and what the structure fixes is not counted") {
  const Simulated shed("run: {horizon: 70 days, replications: 3}\ngrids: {g: {shedding: {from: '01:10', to: '02:30'}}}",
                       {.exact = true});
  CHECK(shed.outcome.verdict.too_rare == 0);
  CHECK(shed.outcome.verdict.agreeing > 0);
  const Simulated idle("run: {horizon: 1 year, replications: 3}\nstations: {s: {network: n}}", {.exact = true});
  CHECK(idle.result("stations/s/uk_uptime").estimates[0].form == study::Estimate::Form::settled);
  CHECK(idle.outcome.verdict.agreeing == 0);
}
