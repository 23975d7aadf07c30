// The expectations that every measure is made of.
#pragma once

#include <array>
#include <vector>

namespace evram::exact {

/// Each is for one vehicle, charger or grid: a share of time, a mean number, or a rate per hour.
enum class Figure {
  up,
  down,
  failures,      // rate at which the block goes down
  restorations,  // rate at which it comes back up
  repairing,     // parts being worked on
  queued_for_crew,  // parts waiting for a crew
  repair_requests,          // rate at which parts that can be repaired fail
  parts_cost,         // on those parts, for each hour
  in_service,
  waiting,
  waiting_in_outage,
  queued_for_charger,  // sound, needing charge, and without a charger
  charging,
  charges,  // rate at which they are completed
  enough,   // for the fleet as a whole
  powered,  // a charger that is up while its grid is
};

inline constexpr int figure_count = static_cast<int>(Figure::powered) + 1;

/// At one time, over the window, or in the long run.
struct Expectations {
  std::array<double, figure_count> figures{};
  std::vector<double> watched;    // machines in a watched state, by Block::watches
  std::vector<double> levels;     // of a ladder
  std::vector<double> broken_by;  // by Block::causes; only where the cause is followed

  double& operator[](Figure figure) { return figures[static_cast<int>(figure)]; }
  double operator[](Figure figure) const { return figures[static_cast<int>(figure)]; }
};

enum class TimeFrame { window, long_run };

}  // namespace evram::exact
