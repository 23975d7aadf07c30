#include "sim/engine/core/event_queue.hpp"

#include <algorithm>

#include "sim/engine/core/random.hpp"
#include "tests/support/catch.hpp"

using namespace evram::engine;

TEST_CASE("the calendar gives the earliest timer, and the lowest slot among equals") {
  const int slots = GENERATE(1, 2, 5, 64, 100);
  EventQueue calendar(slots);
  std::vector<double> times(slots, never);
  Generator generator({1, 0}, 0);
  for (int change = 0; change < 2000; ++change) {
    const int slot = static_cast<int>(generator() % slots);
    times[slot] = generator() % 5 == 0 ? never : static_cast<double>(generator() % 20) / 3;
    calendar.set(slot, times[slot]);
    const auto earliest = std::ranges::min_element(times);
    REQUIRE(calendar.next_slot() == earliest - times.begin());
    REQUIRE(calendar.next_time() == *earliest);
  }
}

TEST_CASE("an empty calendar has nothing due") { CHECK(EventQueue(0).next_time() == never); }
