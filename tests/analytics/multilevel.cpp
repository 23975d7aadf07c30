#include "analytics/markov/multilevel.hpp"

#include <numeric>
#include <random>

#include "analytics/markov/elimination.hpp"
#include "analytics/markov/stationary.hpp"
#include "tests/analytics/chains.hpp"
#include "tests/support/catch.hpp"

using namespace evram::analytics;
using namespace evram::analytics::testing;

namespace {

constexpr double usual_floor = 1e-36;

Inflows inflows_of(const Chain& chain) {
  std::vector<int> all(chain.size());
  std::iota(all.begin(), all.end(), 0);
  return inflows_among(chain, all, all, 0);
}

std::vector<double> iterate(const Chain& chain, const ParallelFor& parallel = in_sequence) {
  Work work(plenty);
  return stationary_by_multilevel(inflows_of(chain), usual_floor, {}, work, parallel);
}

void check_against_elimination(const Chain& chain) {
  const std::vector<double> exact = stationary_by_elimination(inflows_of(chain));
  const std::vector<double> iterated = iterate(chain);
  int wrong = 0;
  for (int state = 0; state < chain.size(); ++state) {
    const bool agrees = std::abs(iterated[state] - exact[state]) <= 1e-9 * (exact[state] + usual_floor);
    if (!agrees) ++wrong;
  }
  CHECK(wrong == 0);
}

/// Peaks at both ends, with a valley `depth` states in from the first.
Chain two_peaks(int size, int depth) {
  return birth_death(
      size, [=](int k) { return k < depth ? 1 : 2; }, [=](int k) { return k <= depth ? 2 : 1; });
}

/// A band so wide that iteration is the first choice.
Lattice hypercube() {
  Lattice lattice;
  for (int part = 0; part < 11; ++part) lattice.groups.push_back({1, std::pow(0.3, part), 1 + 0.1 * part});
  return lattice;
}

}  // namespace

TEST_CASE("iteration solves a stiff lattice in which most probabilities underflow, with the same bits in any order") {
  const Lattice lattice{{{1, 0.01, 0.25}, {20, 1 / 1500.0, 1 / 48.0}, {600, 0.125, 0.7}}};
  const Chain chain = lattice.chain();
  const std::vector<double> probability = iterate(chain);
  CHECK(lattice.error(probability, 1e-30) < 1e-9);
  CHECK(probability == iterate(chain, backwards));
}

TEST_CASE("iteration is not fooled by a process far too slow to show in the residual") {
  const Lattice lattice{{{30, 1, 2}, {5, 1e-18, 3e-17}, {10, 1e3, 1e2}}};
  CHECK(lattice.error(iterate(lattice.chain()), 1e-30) < 1e-9);
}

TEST_CASE("iteration agrees with elimination on one-way rings with random stiff short cuts") {
  std::mt19937 random(GENERATE(range(0U, 20U)));
  const auto rate = [&] { return std::pow(0.1, random() % 9); };
  const int size = 2 + static_cast<int>(random() % 800);
  Chain chain;
  for (int state = 0; state < size; ++state) {
    chain.add_state({{(state + 1) % size, rate()}, {std::max(0, state - static_cast<int>(random() % 30)), rate()}});
  }
  check_against_elimination(chain);
}

TEST_CASE("iteration does not stop where sweeps and corrections merely cancel") {
  std::mt19937 random(GENERATE(193U, 260U));  // such chains are about one in two hundred
  const int size = 150;
  Chain chain;
  for (int state = 0; state < size; ++state) {
    const double onward = std::pow(0.5, random() % 24);
    chain.add_state({{(state + 1) % size, onward}, {static_cast<int>(random() % size), std::pow(0.5, random() % 24)}});
  }
  check_against_elimination(chain);
  Work work(plenty);
  CHECK_THROWS_WITH(stationary_by_multilevel(inflows_of(chain), usual_floor, {.inertia = 0}, work, in_sequence),
                    contains("did not converge"));
}

TEST_CASE("iteration weighs two peaks across a deep valley, or says that it cannot") {
  check_against_elimination(two_peaks(400, 190));
  CHECK_THROWS_AS(iterate(two_peaks(2400, 1190)), Unsolved);
}

TEST_CASE("an iteration that does not converge says so, and another method takes over") {
  const Lattice lattice = hypercube();
  const Inflows chain = inflows_of(lattice.chain());
  const MultilevelSettings hasty{.max_cycles = 2};
  Work work(plenty);
  CHECK_THROWS_WITH(stationary_by_multilevel(chain, usual_floor, hasty, work, in_sequence),
                    contains("did not converge"));

  const auto method = [&](double budget, const MultilevelSettings& settings) {
    Work limited(budget);
    const Stationary result = stationary(chain, usual_floor, limited, in_sequence, settings);
    CHECK(lattice.error(result.probability, 1e-30) < 1e-9);
    CHECK(result.report.residual < 1e-11);
    return result.report.method;
  };
  CHECK(method(plenty, {}) == "multilevel aggregation");
  CHECK(method(plenty, hasty) == "GTH elimination");
  CHECK(method(0.9 * elimination_cost(chain), hasty) == "multilevel aggregation without acceleration");
  CHECK_THROWS_WITH(method(1e6, {}), contains("budget"));
}

TEST_CASE("a mean time to absorption by iteration stays accurate far under the usual floor") {
  const int parts = 11;
  const double failure = 1e-6;
  const Chain whole = Lattice{std::vector<Group>(parts, {1, failure, 1})}.chain();
  Chain chain;
  for (int state = 0; state < whole.size(); ++state) {
    std::vector<Transition> row;
    for (std::size_t k = 0; k < whole.targets(state).size(); ++k) {
      row.push_back({whole.targets(state)[k], whole.rates(state)[k]});
    }
    const bool all_down = state == whole.size() - 1;
    chain.add_state(all_down ? std::vector<Transition>() : row, all_down ? 1 : 0);
  }
  double step = 0;  // mean time from k parts down to k + 1
  double exact = 1;
  for (int k = 0; k < parts; ++k) {
    step = (1 + k * step) / ((parts - k) * failure);
    exact += step;
  }
  Work work(plenty);
  const Absorption absorption = mean_time_to_absorption(chain, work);
  CHECK(absorption.report.method == "multilevel aggregation");
  CHECK(exact > 1e60);
  CHECK_THAT(absorption.mean_time, within_rel(exact, 1e-9));
}
