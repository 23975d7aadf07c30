// Exact values for a public station with exponential times, whatever its chargers and grid do.
#pragma once

#include <string>
#include <vector>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/context.hpp"
#include "sim/exact/chains/queue.hpp"
#include "sim/exact/common/expectations.hpp"

namespace evram::exact {

/// Over the window, or in the long run.
struct Visits : Traffic {
  std::string method;
  double delivering = 0, queued = 0;     // mean numbers
  Attempt<double> waiting_to_be_served;  // likewise: without charge now, but served in the end
  Attempt<double> first_attempt_success;
  Attempt<std::vector<double>> within;  // by duration
};

/// `equipment` is the station's View::ports. Throws Unsolved.
Visits solve_visits(const model::Station& station, const NamedSubmodel& equipment, TimeFrame frame, Context& context);

}  // namespace evram::exact
