// The operations path's own containers, each against the plain way of doing its job.
#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "sim/engine/core/clock.hpp"
#include "sim/engine/core/deadlines.hpp"
#include "sim/engine/core/random.hpp"
#include "sim/engine/core/weekly_cursor.hpp"
#include "sim/engine/operations/fleets/pending_trips.hpp"
#include "sim/engine/operations/site/ranked_queue.hpp"
#include "sim/engine/operations/visitors/wait_tally.hpp"
#include "sim/engine/plan/tally.hpp"
#include "tests/support/catch.hpp"

using namespace evram;
using namespace evram::engine;

TEST_CASE("the queue at a site is in order of rank and ticket, with the latest displaced first") {
  Generator random({1, 0}, 0);
  RankedQueue queue;
  std::vector<std::tuple<double, std::int64_t, int>> sorted;  // rank, ticket and session
  for (int session = 0; session < 3000; ++session) {
    const bool displaced = random() % 10 == 0;
    const Session joining{
        .rank = static_cast<double>(random() % 4), .id = session, .ticket = displaced ? -session : session};
    if (displaced) {
      queue.push_front(joining);
    } else {
      queue.push(joining);
    }
    sorted.emplace_back(displaced ? -never : joining.rank, joining.ticket, session);
    std::ranges::sort(sorted);
    while (!sorted.empty() && random() % 2 == 0) {
      REQUIRE(queue.front() == std::get<2>(sorted.front()));
      const auto leaving = sorted.begin() + static_cast<int>(random() % 2 == 0 ? 0 : random() % sorted.size());
      queue.remove(std::get<2>(*leaving));
      sorted.erase(leaving);
    }
    REQUIRE(queue.is_empty() == sorted.empty());
  }
}

TEST_CASE("the oldest pending trip that fits is the one that a search from the front finds") {
  Generator random({2, 0}, 0);
  PendingTrips pending;
  std::vector<double> energies;  // oldest first
  for (int i = 0; i < 3000; ++i) {
    energies.push_back(random.uniform());
    pending.push({{}, energies.back()});
    REQUIRE(pending.oldest().energy == energies.front());
    REQUIRE(pending.least_energy() == std::ranges::min(energies));
    const double held = random.uniform();
    const auto first = std::ranges::find_if(energies, [&](double energy) { return energy <= held; });
    if (first == energies.end()) continue;
    REQUIRE(pending.take_first_within(held).energy == *first);
    energies.erase(first);
    REQUIRE(pending.count() == std::ssize(energies));
  }
}

TEST_CASE("a cursor through the weeks agrees with a search, in short strides and in long ones") {
  const model::Weekly pattern{{{0, 0}, {6, 2.5}, {30, 0}, {100, 0.25}, {160, 7}}};
  const WeeklySum searched(pattern);
  const double stride = GENERATE(3.0, 5000.0);
  Generator random({3, 0}, 0);
  WeeklyCursor by_sum(pattern);
  WeeklyCursor by_time(pattern);
  double place = 0;
  for (int i = 0; i < 500; ++i) {
    place += stride * random.uniform();
    REQUIRE_THAT(by_sum.reaches(place), within_abs(searched.reaches(place), 1e-11 * (100 + place)));
    REQUIRE_THAT(by_time.until(place), within_abs(searched.until(place), 1e-11 * (100 + place)));
  }
  const model::Weekly nothing;
  CHECK(WeeklyCursor(nothing).reaches(1) == never);
}

TEST_CASE("the earliest deadline is found at any size, and the lowest slot of equals") {
  const int slots = GENERATE(1, 4, 5, 16, 17, 300);
  Generator random({4, 0}, 0);
  Deadlines deadlines(slots);
  std::vector<double> due(slots, never);
  for (int i = 0; i < 3000; ++i) {
    const auto slot = static_cast<int>(random() % slots);
    if (due[slot] == never) {
      due[slot] = static_cast<double>(random() % 50) / 3;
      deadlines.set(slot, due[slot]);
    } else {
      due[slot] = never;
      deadlines.cancel(slot);
    }
    const auto first = std::ranges::min_element(due);
    REQUIRE(deadlines.next_time() == *first);
    if (*first != never) REQUIRE(deadlines.next_slot() == first - due.begin());
  }
}

TEST_CASE("the tally of waits agrees with a sorted list of them") {
  const std::vector<double> durations{0.01, 1, 30};
  Generator random({5, 0}, 0);
  WaitTally tallied(durations);
  std::vector<double> waits(20'000);
  for (double& wait : waits) {
    wait = random() % 3 == 0 ? 0 : std::exp2(20 * random.uniform() - 13);
    tallied.add(wait);
  }
  std::ranges::sort(waits);
  const WaitColumns columns{.visitors = {0}, .p50 = {1}, .p90 = {2}, .p95 = {3}, .replications = {4}, .within = {5, 3}};
  std::vector<double> sums(8);
  const Row row(sums);
  tallied.add_to(row, columns);
  CHECK(row[columns.visitors] == 20'000);
  for (std::size_t i = 0; i < durations.size(); ++i)
    CHECK(row[columns.within[i]] == std::ranges::upper_bound(waits, durations[i]) - waits.begin());
  CHECK_THAT(row[columns.p50], within_abs(waits[9'999], 0.011 * waits[9'999]));
  CHECK_THAT(row[columns.p90], within_abs(waits[17'999], 0.011 * waits[17'999]));
  CHECK_THAT(row[columns.p95], within_abs(waits[18'999], 0.011 * waits[18'999]));
}
