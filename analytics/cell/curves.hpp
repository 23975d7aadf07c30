// The linear half of a fit: with the time constants given, the curves of open-circuit voltage and resistance.
#pragma once

#include <span>
#include <vector>

#include "analytics/cell/cell.hpp"

namespace evram::analytics {

/// The rows to be fitted.
struct Samples {
  std::span<const double> surface_soc;
  std::span<const double> volts;
  std::vector<std::span<const double>> amps;  // through R0, then through each branch's resistor
};

class CurveFitter {
 public:
  /// The knots are laid out for this range of charge. The open-circuit voltage will pass through `known`, if any.
  CurveFitter(Extent soc, double typical_amps, const OcvTable* known);

  /// Sets the circuit's curves over `surface_soc`, and returns the residuals, whose squares sum to the mean squared
  /// error and a small penalty on roughness. No resistance is negative, and the open-circuit voltage never falls.
  std::vector<double> fit(const Samples& samples, Extent surface_soc, Circuit& circuit);

 private:
  Extent with_known(Extent soc) const;

  const OcvTable* known_;
  double typical_amps_;
  std::vector<double> layout_;  // of the knots, from 0 to 1
  std::vector<bool> positive_;
};

}  // namespace evram::analytics
