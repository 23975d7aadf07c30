// The ladder of charge and the yearly chain on age, on both sides.
#include <array>

#include "tests/support/worked.hpp"

using namespace evram;

namespace {

double long_run(const std::string& text, const std::string& name) {
  const model::Experiment experiment = experiment_of("run: {horizon: 1 year}\n" + text);
  for (const exact::LongRunValue& value : exact::solve(experiment.points[0].scenario, {.long_run = true}).long_run)
    if (value.name == name) return value.value.points.at(0);
  throw std::out_of_range(name);
}

std::string packs(const std::string& ageing) { return "fleets: {f: {size: 100, battery: {ageing: {" + ageing + "}}}}"; }

const std::string hazards = "hazards: [1 %, 3 %, 5 %, 8 %, 12 %, 16 %, 25 %, 30 %]";

}  // namespace

TEST_CASE("a ladder's levels take the time of their rungs") {
  const std::string cycle =
      "fleets: {f: {battery: {ladder: {levels: 8, lowest: 30 %, discharge: 1 h, charge: 15 min}}}}";
  CHECK_THAT(long_run(cycle, "steady_availability"), within_rel(0.8, 1e-9));
  CHECK_THAT(long_run(cycle, "steady_level/100"), within_rel(1 / 8.75, 1e-9));
  CHECK_THAT(long_run(cycle, "steady_level/60"), within_rel(1.25 / 8.75, 1e-9));
  CHECK_THAT(long_run(cycle, "steady_level/30"), within_rel(0.25 / 8.75, 1e-9));
  const std::string mixed =
      "fleets: {f: {battery: {ladder: {levels: 3, discharge: 1 h, charge: 1 h, regain: 30 min, start: mixed}}}}";
  CHECK_THAT(long_run(mixed, "steady_level/0"), within_rel(1.0 / 7, 1e-9));
}

TEST_CASE("ladders in every mode agree with their chain, in a queue and with failures") {
  const Simulated run(R"(run: {horizon: 100 h, replications: 500}
stations: {s: {grid: {failure: 20 h, repair: 3 h}}}
fleets:
  f: {size: 2, station: s, vehicle: {failure: 30 h, repair: 4 h, clock: use},
      battery: {ladder: {levels: 3, discharge: [1 h, 2 h], charge: [2 h, 1 h], regain: 3 h,
                         modes: [[discharge, rest, 3 h], [rest, mixed, 2 h], [mixed, discharge, 2 h]]}}})",
                      {.exact = true});
  run.expect_no_disagreement();
  for (const char* name : {"level/100", "level/50", "level/0", "waiting", "charges"})
    CHECK(run.result(std::string("fleets/f/") + name).agreement() == study::Agreement::agrees);
}

TEST_CASE("the chain on age has the right steady state, from hazards or from a cohort's shares") {
  const std::array shares{0.1532, 0.1517, 0.1471, 0.1398, 0.1286, 0.1132, 0.0951, 0.0713};
  for (std::size_t age = 0; age < shares.size(); ++age)
    CHECK_THAT(long_run(packs(hazards), "steady_pack_age/" + std::to_string(age)), within_abs(shares[age], 5e-5));
  CHECK_THAT(long_run(packs(hazards), "steady_pack_life") / 8760, within_abs(6.526, 5e-4));
  const std::string cohort = packs("shares: [1 %, 3 %, 5 %, 10 %, 15 %, 20 %, 26 %, 20 %]");
  CHECK_THAT(long_run(cohort, "steady_pack_life") / 8760, within_rel(5.99, 1e-12));
  CHECK_THAT(long_run(cohort, "steady_pack_replacements"), within_abs(16.694, 5e-4));
}

TEST_CASE("replacing at a fixed age trades failures for replacements") {
  const std::string early = packs("hazards: [10 %, 50 %, 100 %], replace_at: 2 years, cost: 10, failure_cost: 100");
  CHECK_THAT(long_run(early, "steady_cost"), within_rel(100 * (10 + 100 * 0.55) / 1.9, 1e-12));
}

TEST_CASE("simulated packs age as the chain says, year by year") {
  const Simulated run(
      "run: {horizon: 12 years, warmup: 2.5 years, replications: 300, times: [1 year, 8 years, 12 years]}\n" +
          packs(hazards + ", cost: 40, failure_cost: 9"),
      {.exact = true});
  run.expect_no_disagreement();
  CHECK(run.result("fleets/f/pack_age_at/1").exact.points[0] == 0.99);
  for (const char* name : {"pack_age/7", "pack_life", "pack_failures", "cost"})
    CHECK(run.result(std::string("fleets/f/") + name).agreement() == study::Agreement::agrees);
}
