// Importance, equivalent rates, cut sets and state probabilities.
#include <cmath>

#include "tests/exact/solved.hpp"
#include "tests/support/catch.hpp"

namespace evram::exact::test {
namespace {

using Names = std::vector<std::string>;

Analysis analysis_of(const std::string& fleet) {
  const Solved s(R"(
run: {horizon: 1 day, times: [2 h]}
blocks:
  a: {failure: 9 h, repair: 1 h}
  b: {failure: 8 h, repair: 2 h}
  c: {failure: 7 h, repair: 3 h}
  pair: {parallel: [b, c]}
  twins: {parallel: [{copies: 2, of: b}]}
workshops: {w: {crews: 1}}
fleets: {f: )" + fleet +
                 "}");
  return s.solution().analyses.at(0);
}

TEST_CASE("independent parts share the down time by Shapley's rule") {
  const auto parts = analysis_of("{vehicle: {series: [a, pair]}}").importance;
  // The block is down for a, or for b and c; where both hold, the three split it as 4 : 1 : 1.
  const double a = 0.1;
  const double pair = 0.06;
  const double down = a + pair - a * pair;
  REQUIRE(parts.size() == 3);
  CHECK(parts[0].part == "a");
  CHECK_THAT(parts[0].down_share, near((a - a * pair / 3) / down));
  CHECK_THAT(parts[1].down_share, near((pair / 2 - a * pair / 3) / down));
  CHECK_THAT(parts[0].birnbaum, near(1 - pair));
  CHECK_THAT(parts[0].gain, near(down - pair));
  CHECK_THAT(parts[1].gain, near(down - a));
}

TEST_CASE("copies count as one part, and are numbered in cut sets") {
  const Analysis analysis = analysis_of("{vehicle: {series: [a, twins]}}");
  CHECK_THAT(analysis.importance.at(1).birnbaum, near(0.9 * 0.2));
  CHECK_THAT(analysis.importance.at(1).gain, near(0.9 * 0.04));
  REQUIRE(analysis.cut_sets.size() == 2);
  CHECK(analysis.cut_sets[0].parts == Names{"a"});
  CHECK(analysis.cut_sets[1].parts == Names{"b#1", "b#2"});
  CHECK_THAT(analysis.cut_sets[1].probability, near(0.04));
}

TEST_CASE("parts that share a crew are analysed from their chain") {
  const Analysis twins = analysis_of("{vehicle: twins, workshop: w}");
  const double total = 1 + 0.5 + 0.125;  // none, one and both down
  CHECK_THAT(twins.cut_sets.at(0).probability, near(0.125 / total));
  CHECK_THAT(twins.importance.at(0).down_share, near(1));
  CHECK_THAT(twins.importance.at(0).birnbaum, near((0.25 + 0.125) / total));
  CHECK_THAT(twins.equivalents.at(0).exact.repair, near(8760.0 / 2));

  const Analysis series = analysis_of("{vehicle: {series: [a, b]}, workshop: w}");
  CHECK(series.importance.at(0).part == "b");
  CHECK_THAT(series.importance.at(0).gain, near(series.equivalents.at(0).exact.unavailability - 0.1));
}

TEST_CASE("subsystems have exact rates, and reduced ones where the formulas apply") {
  const auto rates = analysis_of("{vehicle: {series: [a, pair]}}").equivalents;
  REQUIRE(rates.size() == 2);
  CHECK(rates[0].block == "pair");
  CHECK(rates[1].block == "vehicle");
  const double repair = 1.0 / 2 + 1.0 / 3;
  const double ratio = 2.0 / 8 * 3 / 7;
  CHECK_THAT(rates[0].exact.repair, near(8760 * repair));
  CHECK_THAT(rates[0].exact.failure, near(8760 * repair * 0.06 / 0.94));
  const Equivalent::Rates reduced = rates[1].reduced.value_or(Equivalent::Rates{});
  CHECK_THAT(reduced.failure, near(8760 * (1.0 / 9 + ratio * repair)));
  CHECK_THAT(reduced.failure / reduced.repair, near(1.0 / 9 + ratio));

  CHECK_FALSE(analysis_of("{vehicle: {need: 2, of: [a, b, c]}}").equivalents.back().reduced);
  CHECK_FALSE(analysis_of("{vehicle: {series: [b, pair]}}").equivalents.back().reduced);
}

TEST_CASE("a small chain's states are listed in words") {
  const auto machine = analysis_of("{vehicle: {start: on, down: [off], transitions: [[on, off, 4 h]]}}").states;
  REQUIRE(machine.size() == 2);
  CHECK(machine[0].state == "on");
  CHECK_THAT(machine[0].at.at(0), near(std::exp(-0.5)));
  CHECK(machine[1].steady == 1);

  Names words;
  for (const auto& row : analysis_of("{vehicle: a, discharge: 6 h, charge: 2 h}").states) words.push_back(row.state);
  CHECK(words == Names{"in service", "charging", "down", "down, needing charge"});
  CHECK(analysis_of("{vehicle: {series: [a, b]}}").states.at(1).state == "a down");
}

TEST_CASE("a state says how many copies are down, and not which") {
  const auto states = analysis_of("{vehicle: {need: 3, of: [{copies: 4, of: {failure: 9 h, repair: 1 h}}]}}").states;
  CHECK(states.at(1).state == "1 x vehicle.1 down");
  CHECK_THAT(states[1].steady, near(4 * 0.1 * std::pow(0.9, 3)));
}

TEST_CASE("an analysis that is too large says so") {
  const Analysis analysis = analysis_of("{size: 90, vehicle: pair, workshop: w}");
  CHECK(analysis.importance.empty());
  CHECK_THAT(analysis.notes.at(0), contains("past the budget"));
}

}  // namespace
}  // namespace evram::exact::test
