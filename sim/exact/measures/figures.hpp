// The figures that one measure is made of.
#pragma once

#include <string>

#include "sim/exact/chains/pack_ages.hpp"
#include "sim/exact/measures/solver.hpp"

namespace evram::exact {

/// Gives the solver's figures over one time frame, and records the methods that went into them. Every figure can throw
/// Unsolved or Deferred. Ask for them in separate statements, so that the first refusal is the same on every compiler.
class Figures {
 public:
  Figures(Solver& solver, TimeFrame frame) : solver_(solver), frame_(frame) {}

  const model::Scenario& scenario() const { return solver_.scenario(); }
  const SubmodelBuilder& builder() const { return solver_.builder(); }
  TimeFrame frame() const { return frame_; }

  /// The method behind all the figures given so far.
  const std::string& method() const { return method_; }

  /// Records the method of a result, and returns its value.
  template <class T>
  T use(Found<T> found) {
    record(found.method);
    return found.value;
  }

  bool can_fail(Subject subject) const { return model::can_fail(*block_of(scenario(), subject)); }

  // Of one vehicle, charger or grid.
  double block(Subject subject, Figure figure);
  double watch(Subject subject, int label);
  double service(int fleet, Figure figure);
  double uptime(int station);
  PackAges pack_ages(int fleet);

  // Of a whole station.
  const Visits& visits(int station) { return use(solver_.visits(station, frame_)); }
  double customers(int station, Figure figure);  // summed over the vehicles that come to it
  double delivering(int station);                // the mean number of chargers that deliver
  double energy(int station);                    // kWh delivered a year

  /// Summed over all the vehicles and chargers that the workshop repairs.
  double clients(int workshop, Figure figure);

 private:
  void record(const std::string& method);

  Solver& solver_;
  TimeFrame frame_;
  std::string method_ = by_structure;
};

}  // namespace evram::exact
