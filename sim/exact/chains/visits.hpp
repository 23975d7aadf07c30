// Exact values for a public station with exponential times, whatever its chargers and grid do.
#pragma once

#include <string>
#include <vector>

#include "sim/exact/chains/queue.hpp"
#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/context.hpp"
#include "sim/exact/common/expectations.hpp"
#include "sim/model/features.hpp"

namespace evram::exact {

/// A public station's figures over the window, or in the long run.
struct Visits : Traffic {
  std::string method;

  // Mean numbers of visitors.
  double delivering = 0;
  double queued = 0;
  Attempt<double> waiting_to_be_served;  // those who get no charge now, but are served in the end

  Attempt<double> first_attempt_success;
  Attempt<std::vector<double>> waited_within;  // by duration
};

/// `features` are the station's, and `equipment` is its View::ports. Throws Unsolved.
Visits solve_visits(const model::Station& station, model::Features features, const NamedSubmodel& equipment,
                    TimeFrame frame, Context& context);

}  // namespace evram::exact
