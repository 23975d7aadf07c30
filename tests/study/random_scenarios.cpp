// Small random scenarios hold the simulator to the solver. EVRAM_RANDOM_SCENARIOS sets how many.
#include <fmt/format.h>

#include <cstdlib>

#include "sim/engine/core/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;

namespace {

/// Each draw is a statement of its own, since the order of a call's arguments differs between compilers.
class ScenarioMaker {
 public:
  explicit ScenarioMaker(int seed) : seed_(seed), generator_({0, seed}, 0) {}

  std::string scenario() {
    std::string text = fmt::format(
        "run: {{horizon: 120 h, warmup: {} h, replications: 2000, seed: {}, times: [7 h, 90 h], "
        "durations: [3 h, 20 h]}}\n",
        15 * pick(2), seed_);
    text += "blocks:\n";
    for (const char* name : {"a", "b", "c"}) text += fmt::format("  {}: {}\n", name, part(true));
    text += fmt::format("workshops: {{w: {{crews: {}}}}}\n", 1 + pick(2));
    text += fmt::format("grids: {{g: {}}}\n", chance(4) ? machine() : part(false));
    text += fmt::format("stations:\n  s: {{chargers: {}", 1 + pick(2));
    text += maybe("charger: " + block(chance(4)));
    text += maybe("grid: g");
    text += maybe("workshop: w");
    text += "}\nfleets:\n";
    const bool two = chance(3);
    text += fleet("f", !two);
    return two ? text + fleet("other", false) : text;
  }

 private:
  int pick(int count) { return static_cast<int>(generator_() % count); }
  bool chance(int one_in) { return pick(one_in) == 0; }
  std::string maybe(const std::string& entry) { return chance(3) ? "" : ", " + entry; }

  /// `pattern` with each L a life and each R a repair time.
  std::string timed(std::string_view pattern) {
    std::string text;
    for (const char c : pattern) {
      if (c == 'L') {
        text += fmt::format("{} h", 20 + pick(80));
      } else if (c == 'R') {
        text += fmt::format("{} h", 2 + pick(12));
      } else {
        text += c;
      }
    }
    return text;
  }

  std::string part(bool may_wear) {
    const std::string times = timed(chance(8) ? "failure: 4 * L" : "failure: L, repair: R");
    return "{" + times + (may_wear && chance(3) ? ", clock: use}" : "}");
  }

  std::string machine() {
    const std::string start = chance(6) ? "out" : "ok";
    return timed("{start: " + start +
                 ", down: out, watch: {poor: [worn, out]}, transitions: "
                 "[[ok, worn, L], [worn, ok, R], [worn, out, R], [ok, out, 3 * L], [out, ok, R]]}");
  }

  std::string block(bool compound) {
    if (!compound) return chance(5) ? machine() : "a";
    switch (pick(9)) {
      case 0: return "{series: [a, b]}";
      case 1: return "{parallel: [a, b]}";
      case 2: return "{need: 2, of: [{copies: 3, of: a}]}";
      case 3: return "{parallel: [{series: [a, b]}, {series: [a, c]}]}";
      case 4: return fmt::format("{{standby: [a, b], idle_ageing: {}}}", 0.3 * pick(3));
      case 5: return "{standby: [a, {copies: 2, of: b}], start_failure: 0.3, idle_ageing: 0.2}";
      case 6: return "{standby: [{series: [a, b]}, {series: [a, c]}]}";
      case 7: return "{standby: [a, " + machine() + "], idle_ageing: 0.5}";
      default: return "{series: [a, " + machine() + "]}";
    }
  }

  std::string fleet(const std::string& name, bool rich) {
    const bool compound = rich && !chance(3);
    std::string text = fmt::format("  {}: {{size: {}, vehicle: ", name, 1 + pick(compound || !rich ? 2 : 3));
    text += block(compound);
    if (!chance(4)) text += timed(", discharge: 2 * R, charge: R");
    text += maybe("station: s");
    text += maybe("workshop: w");
    text += maybe("required: 1");
    return text + maybe("revenue: 5 /h, cost: {repair: 9 /h}") + "}\n";
  }

  int seed_;
  engine::Generator generator_;
};

}  // namespace

TEST_CASE("the simulator agrees with the solver on random scenarios") {
  const char* asked = std::getenv("EVRAM_RANDOM_SCENARIOS");
  const int count = asked ? std::stoi(asked) : 100;
  int compared = 0;
  for (int seed = 1; seed <= count; ++seed) {
    const std::string text = ScenarioMaker(seed).scenario();
    const Simulated run(text, {.exact = true});
    study::CrossCheck check(100LL * count);  // one false-alarm rate for the whole test
    for (const study::Result& result : run.outcome.results) {
      for (std::size_t i = 0; i < result.exact.points.size(); ++i) {
        const study::Agreement agreement = check.judge(result.estimates[i], result.exact.points[i]);
        if (agreement == study::Agreement::agrees) ++compared;
        if (agreement != study::Agreement::disagrees) continue;
        FAIL_CHECK(text << run.outcome.path(result) << "[" << i << "] is " << result.estimates[i].mean << " +- "
                        << result.estimates[i].error << ", and exactly " << result.exact.points[i]);
      }
    }
  }
  CHECK(compared > 25 * count);
}
