#include "analytics/decision_diagram.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "tests/analytics/chains.hpp"
#include "tests/support/catch.hpp"

using namespace evram::analytics;
using testing::plenty;

namespace {

int root_of(const Structure& structure) { return structure.variables + static_cast<int>(structure.gates.size()) - 1; }

DecisionDiagram diagram_of(const Structure& structure, double budget = plenty, int max_nodes = 1'000'000) {
  Work work(budget);
  return {structure, std::vector{root_of(structure)}, work, max_nodes};
}

Structure k_of_n(int need, int count) {
  Structure structure{count, {{need, std::vector<int>(count)}}};
  std::iota(structure.gates[0].members.begin(), structure.gates[0].members.end(), 0);
  return structure;
}

Structure random_structure(std::mt19937& random) {
  Structure structure{7};
  for (int id = 7; id < 14; ++id) {
    std::vector<int> members(2 + random() % 3);
    for (int& member : members) member = static_cast<int>(random() % id);
    structure.gates.push_back({1 + static_cast<int>(random() % members.size()), members});
  }
  return structure;
}

/// `lost` has a bit for each variable that is down.
bool is_up(const Structure& structure, int id, int lost) {
  if (id < structure.variables) return (lost >> id & 1) == 0;
  const Gate& gate = structure.gates[id - structure.variables];
  int up = 0;
  for (const int member : gate.members)
    if (is_up(structure, member, lost)) ++up;
  return up >= gate.need;
}

/// Every answer, from a list of all the states.
struct Enumeration {
  Chance chance{0, 0};
  std::vector<double> birnbaum;
  std::vector<std::vector<int>> cut_sets;

  Enumeration(const Structure& structure, int root, const std::vector<Chance>& variables) : birnbaum(variables.size()) {
    for (int lost = 0; lost < 1 << structure.variables; ++lost) {
      double probability = 1;
      std::vector<int> down;
      for (int v = 0; v < structure.variables; ++v) {
        const bool is_down = ((lost >> v) & 1) != 0;
        probability *= is_down ? variables[v].down : variables[v].up;
        if (is_down) down.push_back(v);
      }
      if (is_up(structure, root, lost)) {
        chance.up += probability;
        continue;
      }
      chance.down += probability;
      bool minimal = true;
      for (const int v : down) {
        const bool critical = is_up(structure, root, lost ^ (1 << v));
        if (critical) birnbaum[v] += probability / variables[v].down;
        minimal = minimal && critical;
      }
      if (minimal) cut_sets.push_back(down);
    }
    std::sort(cut_sets.begin(), cut_sets.end(),
              [](const auto& a, const auto& b) { return a.size() != b.size() ? a.size() < b.size() : a < b; });
  }
};

}  // namespace

TEST_CASE("random diagrams with shared parts and extreme chances agree with enumeration") {
  std::mt19937 random(GENERATE(range(0U, 150U)));
  const Structure structure = random_structure(random);
  std::vector<Chance> variables;
  for (int v = 0; v < structure.variables; ++v) {
    const double rare = 0.4 * std::pow(1e-5, random() % 5);
    variables.push_back(random() % 4 == 0 ? Chance{rare, 1 - rare} : Chance{1 - rare, rare});
  }
  const std::vector<int> roots{13, 11, 2};
  Work work(plenty);
  const DecisionDiagram diagram(structure, roots, work);
  for (int root = 0; root < 3; ++root) {
    const Enumeration exact(structure, roots[root], variables);
    CHECK_THAT(diagram.chances(variables)[root].up, within_rel(exact.chance.up, 1e-13));
    CHECK_THAT(diagram.chances(variables)[root].down, within_rel(exact.chance.down, 1e-13));
    CHECK(diagram.cut_sets(root, 7, 1000, work).sets == exact.cut_sets);
    const std::vector<double> birnbaum = diagram.birnbaum(root, variables);
    for (int v = 0; v < structure.variables; ++v) CHECK_THAT(birnbaum[v], within_rel(exact.birnbaum[v], 1e-11));
  }
}

TEST_CASE("k of thousands is binomial") {
  const testing::Group group{2000, 1, 99};
  const DecisionDiagram diagram = diagram_of(k_of_n(1920, 2000));
  CHECK(diagram.size() == 1920 * 81 + 2);
  const std::vector<Chance> variables(2000, {0.99, 0.01});
  double tail = 0;
  for (int down = 81; down <= 2000; ++down) tail += group.chance(down);
  CHECK(tail < 1e-20);
  CHECK_THAT(diagram.chances(variables)[0].down, within_rel(tail, 1e-10));
  CHECK_THAT(diagram.birnbaum(0, variables)[700], within_rel(testing::Group{1999, 1, 99}.chance(80), 1e-10));
}

TEST_CASE("very deep diagrams need no deep recursion") {
  const int count = 100'000;
  Structure structure = k_of_n(count, count);
  structure.gates.push_back({1, structure.gates[0].members});
  structure.gates.push_back({2, {count, count + 1}});
  const DecisionDiagram diagram = diagram_of(structure);
  CHECK(diagram.size() == count + 2);
  CHECK_THAT(diagram.chances(std::vector<Chance>(count, {1, 1e-30}))[0].down, within_rel(1e-25, 1e-10));
  Work work(plenty);
  CHECK(diagram.cut_sets(0, 2, count, work).sets.size() == count);
}

TEST_CASE("gates that need none or too many are constant") {
  Work work(plenty);
  CHECK(diagram_of(k_of_n(0, 3)).chances(std::vector<Chance>(3, {0.5, 0.5}))[0].down == 0);
  CHECK(diagram_of(k_of_n(0, 0)).cut_sets(0, 3, 10, work).sets.empty());
  CHECK(diagram_of(k_of_n(4, 3)).cut_sets(0, 3, 10, work).sets == std::vector<std::vector<int>>{{}});
}

TEST_CASE("cut sets stop at the order and the cap") {
  const DecisionDiagram diagram = diagram_of(k_of_n(8, 10));
  Work work(plenty);
  CHECK(diagram.cut_sets(0, 2, 1000, work).sets.empty());
  CHECK(diagram.cut_sets(0, 3, 120, work).complete);
  const CutSets capped = diagram.cut_sets(0, 3, 119, work);
  CHECK(capped.sets.size() == 119);
  CHECK_FALSE(capped.complete);
}

TEST_CASE("a diagram that is too large or ill-formed is refused") {
  CHECK_THROWS_WITH(diagram_of(k_of_n(50, 100), plenty, 1000), contains("over 1000 nodes"));
  CHECK_THROWS_WITH(diagram_of(k_of_n(50, 100), 1e4), contains("budget"));
  CHECK_THROWS_WITH(diagram_of({2, {{1, {0, 2}}}}), contains("earlier gate"));
  CHECK_THROWS_WITH(diagram_of(k_of_n(1, 2)).chances({}), contains("each variable"));
}
