// Non-negative linear least squares, and nonlinear least squares.
#pragma once

#include <functional>
#include <vector>

namespace evram::analytics {

/// The x >= 0 that minimises x'Gx/2 - b'x. `gram` is G, symmetric and positive definite, row after row.
/// `positive` is a guess at which x are above 0, and is updated to the answer, ready for the next similar problem.
std::vector<double> solve_nonnegative(const std::vector<double>& gram, const std::vector<double>& b,
                                      std::vector<bool>& positive);

using Residuals = std::function<std::vector<double>(const std::vector<double>&)>;

/// A local minimum of the residuals' sum of squares, near `start`. A change of 1 in any parameter should be a fair
/// step. It stops once a step gains less than the share `tolerance`.
std::vector<double> minimise_squares(const Residuals& residuals, const std::vector<double>& start, double tolerance);

}  // namespace evram::analytics
