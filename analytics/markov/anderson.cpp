// Anderson acceleration, in the form of Walker and Ni, on relative differences.
#include "analytics/markov/anderson.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace evram::analytics {
namespace {

/// Close to log(a / b) where that is small, and never past 2 in size.
double relative_difference(double a, double b) { return 2 * (a - b) / (a + b); }

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

/// Least squares by the normal equations, with a little added to the diagonal in case steps repeat themselves.
std::vector<double> Anderson::weights() const {
  const int count = static_cast<int>(differences_.size());
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(count, count);
  Eigen::VectorXd targets(count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j <= i; ++j) products(i, j) = dot(differences_[i].change, differences_[j].change);
    products(i, i) = products(i, i) * (1 + 1e-10) + 1e-100;
    targets(i) = dot(differences_[i].change, last_.change);
  }
  const Eigen::VectorXd solution = products.ldlt().solve(targets);
  return {solution.begin(), solution.end()};
}

void Anderson::improve(const std::vector<double>& before, std::vector<double>& after) {
  Step step;
  for (const int entry : entries_) {
    step.result.push_back(after[entry]);
    step.change.push_back(relative_difference(after[entry], before[entry]));
  }
  std::swap(step, last_);
  if (step.result.empty() || depth_ == 0) return;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    step.result[i] = relative_difference(last_.result[i], step.result[i]);
    step.change[i] = last_.change[i] - step.change[i];
  }
  differences_.push_front(std::move(step));
  if (std::ssize(differences_) > depth_) differences_.pop_back();

  const std::vector<double> weight = weights();
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    double shift = 0;
    for (std::size_t k = 0; k < weight.size(); ++k) shift -= weight[k] * differences_[k].result[i];
    shift = std::clamp(shift, -1.0, 1.0);
    after[entries_[i]] *= (2 + shift) / (2 - shift);
  }
}

}  // namespace evram::analytics
