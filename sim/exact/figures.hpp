// What one measure is made of.
#pragma once

#include "sim/exact/ages.hpp"
#include "sim/exact/solver.hpp"

namespace evram::exact {

/// Gives the solver's figures over one span, and notes the methods that went into them. Every figure can throw Unsolved
/// or Deferred; ask for them in separate statements, so that the first refusal is the same on every compiler.
class Figures {
 public:
  Figures(Solver& own_solver, TimeFrame own_span)
      : solver(own_solver), scenario(own_solver.scenario()), slicer(own_solver.slicer()), span(own_span) {}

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
  Ages ages(int fleet);

  // Of a whole station.
  const Visits& visits(int station) { return use(solver.visits(station, span)); }
  double customers(int station, Figure figure);  // summed over the vehicles that come to it
  double delivering(int station);                // chargers
  double energy(int station);                    // kWh a year

  /// Summed over all the vehicles and chargers that the workshop repairs.
  double clients(int workshop, Figure figure);

  Solver& solver;
  const model::Scenario& scenario;
  const Slicer& slicer;
  TimeFrame span;

 private:
  std::string method_ = by_structure;
};

}  // namespace evram::exact
