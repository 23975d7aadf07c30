// What one measure is made of.
#pragma once

#include "sim/exact/chains/pack_ages.hpp"
#include "sim/exact/measures/solver.hpp"

namespace evram::exact {

/// Gives the solver's figures over one frame, and notes the methods that went into them. Every figure can throw Unsolved
/// or Deferred; ask for them in separate statements, so that the first refusal is the same on every compiler.
class Figures {
 public:
  Figures(Solver& own_solver, TimeFrame time_frame)
      : solver(own_solver), scenario(own_solver.scenario()), builder(own_solver.builder()), frame(time_frame) {}

  const std::string& method() const { return method_; }

  template <class T>
  T use(Found<T> found) {
    if (found.method != by_structure)
      method_ = method_ == by_structure || method_ == found.method ? found.method : "from several exact values";
    return found.value;
  }

  bool fails(Subject subject) const { return can_fail(*block_of(scenario, subject)); }

  // Of one vehicle, charger or grid.
  double block(Subject subject, Figure figure);
  double watch(Subject subject, int label);
  double service(int fleet, Figure figure);
  double uptime(int station);
  PackAges ages(int fleet);

  // Of a whole station.
  const Visits& visits(int station) { return use(solver.visits(station, frame)); }
  double customers(int station, Figure figure);  // summed over the vehicles that come to it
  double delivering(int station);                // chargers
  double energy(int station);                    // kWh a year

  /// Summed over all the vehicles and chargers that the workshop repairs.
  double clients(int workshop, Figure figure);

  Solver& solver;
  const model::Scenario& scenario;
  const SubmodelBuilder& builder;
  TimeFrame frame;

 private:
  std::string method_ = by_structure;
};

}  // namespace evram::exact
