#include "analytics/transient.hpp"

#include <numeric>

#include "tests/analytics/chains.hpp"
#include "tests/support/catch.hpp"

using namespace evram::analytics;
using namespace evram::analytics::testing;

namespace {

const std::vector<double> from_start{1};

struct Visit {
  std::vector<double> probability;
  std::vector<double> occupancy;
  double leaked;
  double leaked_occupancy;
};

struct History {
  std::vector<Visit> visits;
  std::string method;
};

History follow(const Chain& chain, const std::vector<double>& times, Work& work, const TransientOptions& options = {},
               const std::vector<double>& initial = from_start) {
  History history;
  const auto keep = [&](const Snapshot& at) {
    REQUIRE(at.index == std::ssize(history.visits));
    history.visits.push_back({{at.probability.begin(), at.probability.end()},
                              {at.occupancy.begin(), at.occupancy.end()},
                              at.leaked,
                              at.leaked_occupancy});
  };
  history.method = transient(chain, initial, times, keep, work, options);
  return history;
}

/// Holds the time that the parts of the last group spend down to its closed form.
void check_down_time(const Lattice& lattice, const Visit& visit, double from, double to) {
  const Group& group = lattice.groups.back();
  const int stride = lattice.size() / (group.size + 1);
  double sum = 0;
  for (int state = 0; state < lattice.size(); ++state) {
    const int down = state / stride;
    sum += down * visit.occupancy[state];
  }
  const double lag = (group.down_at(to) - group.down_at(from)) / (group.failure + group.repair);
  CHECK_THAT(sum, within_rel(group.size * (group.down_at(HUGE_VAL) * (to - from) - lag), 1e-9));
}

void check_history(const Lattice& lattice, const std::vector<double>& times, const History& history) {
  for (std::size_t i = 0; i < times.size(); ++i) {
    CAPTURE(times[i]);
    CHECK(lattice.error(history.visits[i].probability, 1e-20, times[i]) < 1e-9);
    check_down_time(lattice, history.visits[i], i > 0 ? times[i - 1] : 0, times[i]);
  }
}

}  // namespace

TEST_CASE("uniformization follows independent parts, and stops once they have settled") {
  const Lattice lattice{{{10, 0.125, 0.7}, {10, 0.01, 0.5}, {10, 1e-3, 0.5}}};
  const std::vector<double> times{0.5, 3, 3, 100, 1e4, 3e5};
  Work work(3e8);  // a hundredth of what the whole way takes
  const History history = follow(lattice.chain(), times, work);
  CHECK(history.method == "uniformization");
  check_history(lattice, times, history);
}

TEST_CASE("squaring follows a small chain with rates ten orders apart, which never settles") {
  const Lattice lattice{{{2, 1e-7, 1200}, {3, 1e-7, 1e-6}}};
  const std::vector<double> times{1e3, 8760, 262800};
  Work work(1e7);
  const History history = follow(lattice.chain(), times, work);
  CHECK(history.method == "scaling and squaring");
  check_history(lattice, times, history);
}

TEST_CASE("implicit steps follow a stiff chain that is too large to square, over decades") {
  const Lattice lattice{{{2, 1e-7, 1200}, {7, 0.125, 0.7}, {100, 1e-5, 1e-6}}};
  const std::vector<double> times{1, 1e3, 1e3 + 1, 8760, 262800};
  Work work(1e9);
  const History history = follow(lattice.chain(), times, work);
  CHECK(history.method == "implicit steps");
  check_history(lattice, times, history);
}

TEST_CASE("implicit steps keep a tiny leak") {
  const Lattice lattice{{{2, 1e-7, 1200}, {300, 1e-6, 1e-6}}};
  Work work(1e9);
  const History history = follow(lattice.chain(1e-25), {1e5}, work);
  CHECK(history.method == "implicit steps");
  CHECK_THAT(history.visits[0].leaked, within_rel(1e-20, 1e-9));
  CHECK_THAT(history.visits[0].leaked_occupancy, within_rel(0.5e-15, 1e-9));
}

TEST_CASE("a slow drift is not taken for a steady state") {
  const Lattice lattice{{{30, 1, 2}, {1, 1e-18, 1e-18}}};
  Work work(plenty);
  const History history = follow(lattice.chain(), {10, 20, 1e3, 1e9}, work, {}, {0.5});
  CHECK(lattice.error(history.visits.back().probability, 1e-20, 1e9, 0.5) < 1e-9);
}

TEST_CASE("leaked mass and its integral keep their relative accuracy") {
  const double leak = GENERATE(1e-25, 1e-4);
  const int parts = GENERATE(1, 30);
  const Lattice lattice{{{parts, 0.1, 0.5}, {parts, 0.2, 0.3}}};
  const double horizon = 2e5;
  Work work(plenty);
  const Visit end = follow(lattice.chain(leak), {0, horizon}, work).visits.back();
  const double x = leak * horizon;
  CHECK_THAT(end.leaked, within_rel(-std::expm1(-x), 1e-9));
  CHECK_THAT(end.leaked_occupancy, within_rel(horizon * (x < 1e-10 ? x / 2 : 1 + std::expm1(-x) / x), 1e-9));
  CHECK_THAT(std::accumulate(end.occupancy.begin(), end.occupancy.end(), 0.0),
             within_rel(-std::expm1(-x) / leak, 1e-9));
  CHECK(lattice.error(end.probability, 1e-25, horizon, std::exp(-x)) < 1e-9);
}

TEST_CASE("a chain that cannot move stays where it starts") {
  Chain chain;
  chain.add_state({});
  chain.add_state({});
  Work work(plenty);
  const History history = follow(chain, {0, 8}, work, {}, {0.25, 0.5});
  CHECK(history.visits[0].occupancy == std::vector{0.0, 0.0});
  CHECK(history.visits[1].probability == std::vector{0.25, 0.5});
  CHECK(history.visits[1].occupancy == std::vector{2.0, 4.0});
}

TEST_CASE("a transient has the same bits in any order of tasks") {
  const bool dense = GENERATE(false, true);
  const Chain chain =
      (dense ? Lattice{{{12, 1e3, 1e4}, {12, 1e-4, 1e-4}}} : Lattice{{{150, 1, 2}, {99, 1, 3}}}).chain();
  const std::vector<double> times{dense ? 1e4 : 0.05};
  Work work(plenty);
  CHECK(follow(chain, times, work).visits[0].occupancy ==
        follow(chain, times, work, {.parallel = backwards}).visits[0].occupancy);
}

TEST_CASE("a transient past the budget is refused, and at once if it is known to settle late") {
  const Chain chain = Lattice{{{40, 1, 2}, {40, 1e-5, 1e-5}}}.chain();
  Work work(2e7);
  CHECK_THROWS_WITH(follow(chain, {1e6}, work, {.settling_time = 5e4}), contains("more work than the budget allows"));
  CHECK(work.left() > 1.9e7);
  CHECK_THROWS_AS(follow(chain, {1e6}, work), Unsolved);
}

TEST_CASE("a transient rejects times that fall, and a start that does not fit") {
  const Chain chain = Lattice{{{1, 1, 1}}}.chain();
  Work work(plenty);
  CHECK_THROWS_WITH(follow(chain, {2, 1}, work), contains("rise from 0"));
  CHECK_THROWS_WITH(follow(chain, {HUGE_VAL}, work), contains("finite"));
  CHECK_THROWS_WITH(follow(chain, {1}, work, {}, {0.5, 0.25, 0.25}), contains("does not fit"));
  CHECK_THROWS_WITH(follow(chain, {1}, work, {}, {-1}), contains("does not fit"));
}

TEST_CASE("a dense transient answers at any time, in any order") {
  const Lattice lattice{{{2, 1e-7, 1200}, {3, 0.01, 0.5}}};
  const double leak = 1e-9;
  Work work(plenty);
  DenseTransient dense(lattice.chain(leak), from_start, work);
  for (const double time : {3.7, 1e10, 1e-5, 262800.0}) {
    const std::vector<double> at = dense.at(time);
    CHECK(lattice.error(std::span(at).first(lattice.size()), 1e-25, time, std::exp(-leak * time)) < 1e-11);
    CHECK_THAT(at.back(), within_rel(-std::expm1(-leak * time), 1e-11));
  }
  CHECK(dense.at(0)[0] == 1);
}
