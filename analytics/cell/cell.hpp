// Simulates a cell model at one temperature.
#pragma once

#include <array>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "analytics/cell/model.hpp"

namespace evram::analytics {

/// A time of constant current.
struct Step {
  double seconds = 0;
  double amps = 0;

  double amp_hours() const { return seconds * amps / 3600; }
};

/// Advances a current that lags the cell's own by a first-order time constant. This is exact for a step of any length.
inline double follow(double lagging, Step step, double time_constant) {
  return step.seconds == 0 ? lagging : step.amps + (lagging - step.amps) * std::exp(-step.seconds / time_constant);
}

/// A place among rising knots, of which there are at least two. Beyond them it is the nearer end.
struct Between {
  int index;
  double share;  // of the way to the next knot

  Between(std::span<const double> knots, double x);
  double of(std::span<const double> values) const { return std::lerp(values[index], values[index + 1], share); }
};

/// A cell that starts at rest. The model must outlive it, and the caller keeps count of the state of charge.
/// Between two fitted temperatures the voltage is interpolated on an Arrhenius curve; beyond them it is the nearest
/// one's.
class Cell {
 public:
  Cell(const CellModel& model, double celsius);

  void pass(Step step);
  double volts(double soc, double amps) const;
  double open_circuit_volts(double soc) const;

  /// The state of charge at which it would show this voltage now, or the nearest within what was fitted.
  double soc_at(double shown_volts, double amps) const;

  Extent fitted_soc() const;

  /// A sentence for each way in which a use goes beyond what the model was fitted on.
  std::vector<std::string> excursions(Extent soc, Extent amps) const;

 private:
  /// The state of the fitted circuit on one side of the cell's temperature.
  struct Side {
    const Circuit* circuit = nullptr;
    double weight = 0;
    double surface_amps = 0;
    std::array<double, most_branches> branch_amps{};
  };

  Extent blended(Extent Circuit::*extent) const;

  const CellModel* model_;
  double celsius_;
  std::array<Side, 2> sides_;
};

}  // namespace evram::analytics
