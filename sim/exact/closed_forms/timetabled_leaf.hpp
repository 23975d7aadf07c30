// A leaf that follows a timetable, such as load shedding. At each time it is certain to be up, or certain to be down.
#pragma once

#include <vector>

#include "analytics/work.hpp"
#include "sim/exact/common/expectations.hpp"
#include "sim/model/block.hpp"

namespace evram::exact {

inline bool is_timetable(const model::Leaf& leaf) { return leaf.machine && leaf.machine->is_timetable; }

class TimetabledLeaf {
 public:
  /// Throws Unsolved.
  TimetabledLeaf(const model::Machine& machine, double horizon, analytics::Work& work);

  /// The times at which it goes down or comes up, until the horizon at least.
  const std::vector<double>& switches() const { return switches_; }

  /// Only Figure::up and Figure::down are set, since it has no rates.
  Expectations at(double time) const;
  const Expectations& long_run() const { return long_run_; }

 private:
  bool starts_down_;
  std::vector<double> switches_;
  Expectations long_run_;
};

}  // namespace evram::exact
