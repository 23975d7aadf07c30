// Which measures a scenario's structure settles, such as the failures of a vehicle that cannot fail.
#pragma once

#include <vector>

#include "sim/engine/plan/plan.hpp"

namespace evram::study {

/// A measure that was 0 in every replication, or 1 for a share, gets a bound on what may have been missed. One that is
/// settled needs none. A measure that this knows nothing of is not settled, which errs on the safe side.
class SettledMeasures {
 public:
  explicit SettledMeasures(const engine::Plan& plan);

  bool has(const model::Measure& measure, int point) const;

 private:
  bool of_fleet(const model::Measure& measure, int point) const;
  bool of_station(const model::Measure& measure) const;
  bool of_workshop(const model::Measure& measure) const;
  bool can_wait(const model::Fleet& fleet) const;
  bool can_queue(int station) const;
  bool is_always_up(int station) const;

  const engine::Plan& plan_;
  const model::Scenario& scenario_;
  std::vector<double> customers_;  // vehicles that charge, by station
  std::vector<double> parts_;      // that could need a crew, by workshop
};

}  // namespace evram::study
