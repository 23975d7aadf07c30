// A scenario whose answers are known: each van is up for 90 h and down for 10 h, so it is available 90 % of the time.
#pragma once

#include "sim/api/evram.hpp"

inline constexpr const char* availability = "fleets/vans/availability";

inline evram::Scenario vans() {
  return evram::Scenario::from_text(R"(
evram: 1
run: {horizon: 1 year, warmup: 30 days, replications: 200, times: [10 h, 90 h]}
fleets:
  vans: {size: 3, required: 2, vehicle: {failure: 90 h, repair: 10 h}}
)");
}
