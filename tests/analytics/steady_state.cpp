#include "analytics/steady_state.hpp"

#include "tests/analytics/chains.hpp"
#include "tests/support/catch.hpp"

using namespace evram::analytics;
using namespace evram::analytics::testing;

TEST_CASE("a chain sums duplicates, and drops self loops and zero rates") {
  Chain chain;
  chain.add_state({{2, 1}, {0, 7}, {1, 0.5}, {2, 2}, {3, 0}}, 0.25);
  CHECK(std::vector(chain.targets(0).begin(), chain.targets(0).end()) == std::vector{1, 2});
  CHECK(std::vector(chain.rates(0).begin(), chain.rates(0).end()) == std::vector{0.5, 3.0});
  CHECK(chain.fastest_exit_rate() == 3.75);

  Work work(plenty);
  CHECK_THROWS_WITH(steady_state(chain, work), contains("lacks a state"));
  CHECK_THROWS_WITH(steady_state(Chain(), work), contains("lacks a state"));
  CHECK_THROWS_WITH(chain.add_state({{0, -1}}), contains("not negative"));
  CHECK_THROWS_WITH(chain.add_state({}, NAN), contains("finite"));
  CHECK_THROWS_WITH(chain.add_state({{-1, 1}}), contains("negative state"));
}

TEST_CASE("elimination keeps the relative accuracy of tiny probabilities") {
  const Lattice lattice{{{3, 1e-7, 1200}, {4, 1e-3, 0.02}, {5, 0.125, 0.7}}};
  Work work(plenty);
  const SteadyState steady = steady_state(lattice.chain(), work);
  CHECK(steady.report.method == "GTH elimination");
  CHECK(steady.report.residual < 1e-15);
  CHECK(steady.probability.back() < 1e-39);
  CHECK(lattice.error(steady.probability, 0) < 1e-12);
  CHECK(work.left() < plenty);
}

TEST_CASE("probabilities may span more than a double can") {
  Work work(plenty);
  SECTION("with the start far from the mass") {
    const Lattice lattice{{{5000, 2, 1}}};
    CHECK(lattice.error(steady_state(lattice.chain(), work).probability, 1e-280) < 1e-10);
  }
  SECTION("with a valley between two equal peaks") {
    const Chain chain = birth_death(
        2001, [](int k) { return k < 1000 ? 1 : 10; }, [](int k) { return k <= 1000 ? 10 : 1; });
    const SteadyState steady = steady_state(chain, work);
    CHECK_THAT(steady.probability.front(), within_rel(0.45, 1e-12));
    CHECK_THAT(steady.probability.back(), within_rel(0.45, 1e-12));
  }
  SECTION("with the only way back to the start too rare to represent") {
    Chain chain;
    chain.add_state({{1, 1}});
    chain.add_state({{2, 1}});
    for (int k = 2; k < 500; ++k) chain.add_state({{k - 1, 10}, {(k + 1) % 500, 1}});
    CHECK_THAT(steady_state(chain, work).probability[1], within_rel(0.9, 1e-12));
  }
}

TEST_CASE("a reducible chain ends in its closed classes by the chance of reaching each") {
  Chain chain;
  chain.add_state({{1, 2}, {2, 1}});
  chain.add_state({{0, 1}, {4, 1e-20}}, 1);
  chain.add_state({{3, 1}});
  chain.add_state({{2, 3}});
  chain.add_state({});
  chain.add_state({{0, 1}});  // never reached
  Work work(plenty);
  const SteadyState steady = steady_state(chain, work);
  const std::vector<double> exact{0, 0, 0.375, 0.125, 0.5e-20, 0};
  for (int state = 0; state < chain.size(); ++state) {
    CHECK_THAT(steady.probability[state], within_rel(exact[state], 1e-14));
  }
  CHECK_THAT(steady.leaked, within_rel(0.5, 1e-14));
  CHECK(std::isinf(mean_time_to_absorption(chain, work).mean_time));
}

TEST_CASE("a single state stays or leaks") {
  Chain still;
  still.add_state({});
  Chain leaking;
  leaking.add_state({}, 4);
  Work work(plenty);
  CHECK(steady_state(still, work).probability == std::vector{1.0});
  CHECK(steady_state(leaking, work).leaked == 1);
  CHECK(std::isinf(mean_time_to_absorption(still, work).mean_time));
  CHECK(mean_time_to_absorption(leaking, work).mean_time == 0.25);
}

TEST_CASE("a stiff redundant pair has its textbook mean time to failure") {
  const double failure = 1e-7;
  const double repair = 1200;
  Chain chain;
  chain.add_state({{1, 2 * failure}});
  chain.add_state({{0, repair}}, failure);
  Work work(plenty);
  CHECK_THAT(mean_time_to_absorption(chain, work).mean_time,
             within_rel((3 * failure + repair) / (2 * failure * failure), 1e-14));
}

TEST_CASE("a mean time that overflows is refused, and not called infinite") {
  Chain chain;
  for (int k = 0; k < 400; ++k) chain.add_state({{std::max(k - 1, 0), 10}, {k + 1, 1}});
  chain.add_state({}, 1);
  Work work(plenty);
  CHECK_THROWS_WITH(mean_time_to_absorption(chain, work), contains("too long to represent"));
}

TEST_CASE("a steady state past the budget is refused before the work is done") {
  const Chain chain = Lattice{{{30, 1, 2}, {30, 1, 3}}}.chain();
  Work work(2e5);
  CHECK_THROWS_WITH(steady_state(chain, work), contains("more work than the budget allows"));
  CHECK(work.left() > 1e5);
}
