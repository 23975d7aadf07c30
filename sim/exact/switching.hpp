// A leaf that follows a timetable, such as load shedding: up or down at each time for certain.
#pragma once

#include <vector>

#include "analytics/work.hpp"
#include "sim/exact/tally.hpp"
#include "sim/model/block.hpp"

namespace evram::exact {

inline bool is_timetable(const model::Leaf& leaf) { return leaf.machine && leaf.machine->is_timetable; }

class Switching {
 public:
  /// Throws Unsolved.
  Switching(const model::Machine& machine, double horizon, analytics::Work& work);

  /// When it goes down or comes up, until the horizon at least.
  const std::vector<double>& switches() const { return switches_; }

  /// It has no rates.
  Tally at(double time) const;
  const Tally& long_run() const { return long_run_; }

 private:
  bool starts_down_;
  std::vector<double> switches_;
  Tally long_run_;
};

}  // namespace evram::exact
