// Two Markov models of a battery: its state of charge as a ladder, and its age as a yearly chain.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace evram::model {

/// Level 0 is full. A vehicle on the last level needs charge, unless it is in the mixed mode; it then climbs to level 0
/// on a charger, and goes back into service in its first mode. Rates are per hour, and rung i joins levels i and i + 1.
struct Ladder {
  enum Mode : int { discharge, rest, mixed };
  static constexpr int mode_count = 3;

  std::vector<std::string> levels;                                    // in per cent
  std::vector<double> down;                                           // by rung, in the discharge and mixed modes
  std::vector<double> regain;                                         // in the mixed mode
  std::vector<double> up;                                             // on a charger
  std::array<std::array<double, mode_count>, mode_count> switches{};  // from one mode to another
  Mode first = discharge;

  int last() const { return static_cast<int>(levels.size()) - 1; }
  bool needs_charge(int level, int mode) const { return level == last() && mode != mixed; }
};

/// Packs start new. At the end of each year one of age i wears out with the chance `hazards[i]`, and one that has
/// reached the last age is replaced in any case.
struct Ageing {
  std::vector<double> hazards;
  std::vector<std::string> ages;  // "0", "1" and so on, in completed years
  double cost = 0;                // of any replacement
  double failure_cost = 0;        // more, for one that was worn out
};

}  // namespace evram::model
