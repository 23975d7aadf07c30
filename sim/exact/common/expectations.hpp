// The expectations that every measure is made of.
#pragma once

#include <array>
#include <vector>

namespace evram::exact {

/// Each is for one vehicle, charger or grid: a share of time, a mean number, or a rate per hour.
enum class Figure {
  up,
  down,
  failures,         // rate at which the block goes down
  restorations,     // rate at which it comes back up
  repairing,        // parts being worked on
  queued_for_crew,  // parts waiting for a crew
  repair_requests,  // rate at which repairable parts fail
  parts_cost,       // money spent on those parts, per hour
  in_service,
  waiting,
  waiting_in_outage,
  queued_for_charger,  // operational, needing charge, and without a charger
  charging,
  charges,  // rate at which they are completed
  enough,   // for the fleet as a whole
  powered,  // a charger and its grid are both up
};

inline constexpr int figure_count = static_cast<int>(Figure::powered) + 1;

/// The figures of one unit: at one time, averaged over the window, or in the long run.
struct Expectations {
  std::array<double, figure_count> figures{};
  std::vector<double> watched;    // machines in a watched state, by Block::watches
  std::vector<double> levels;     // share of time on each level of a ladder
  std::vector<double> broken_by;  // by Block::causes; only from a chain that tracks the cause

  double& operator[](Figure figure) { return figures[static_cast<int>(figure)]; }
  double operator[](Figure figure) const { return figures[static_cast<int>(figure)]; }
};

/// What a value is averaged over: the window from warm-up to horizon, or all time.
enum class TimeFrame { window, long_run };

}  // namespace evram::exact
