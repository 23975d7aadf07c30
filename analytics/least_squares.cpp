#include "analytics/least_squares.hpp"

#include <Eigen/Cholesky>
#include <cassert>
#include <unsupported/Eigen/NonLinearOptimization>

namespace evram::analytics {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd to_eigen(const std::vector<double>& values) { return VectorXd::Map(values.data(), std::ssize(values)); }

/// The unconstrained minimum over the variables that are marked, with the others at 0.
VectorXd solve_on(const MatrixXd& gram, const VectorXd& b, const std::vector<bool>& marked) {
  std::vector<int> chosen;
  for (int i = 0; i < b.size(); ++i)
    if (marked[i]) chosen.push_back(i);
  // Plain loops, because Eigen's indexed views are slow to compile.
  const int count = static_cast<int>(chosen.size());
  MatrixXd small_gram(count, count);
  VectorXd small_b(count);
  for (int i = 0; i < count; ++i) {
    small_b[i] = b[chosen[i]];
    for (int j = 0; j < count; ++j) small_gram(i, j) = gram(chosen[i], chosen[j]);
  }
  const VectorXd small_x = small_gram.llt().solve(small_b);
  VectorXd x = VectorXd::Zero(b.size());
  for (int i = 0; i < count; ++i) x[chosen[i]] = small_x[i];
  return x;
}

/// The problem as Eigen's Levenberg-Marquardt wants it. The unknowns are offsets from the start, because Eigen bounds
/// its first step by their size, and by a constant where they are all 0.
class Offsets {
 public:
  Offsets(const Residuals& residuals, const std::vector<double>& start)
      : residuals_(residuals),
        start_(start),
        last_offset_(VectorXd::Zero(std::ssize(start))),
        last_(at(last_offset_)) {}

  Eigen::Index values() const { return last_.size(); }

  int operator()(const VectorXd& offset, VectorXd& result) {
    if (offset != last_offset_) {
      last_offset_ = offset;
      last_ = at(offset);
    }
    result = last_;
    return 0;
  }

  int df(const VectorXd& offset, MatrixXd& jacobian) {
    constexpr double step = 1e-4;
    VectorXd here;
    (*this)(offset, here);  // usually from the last call
    for (int i = 0; i < offset.size(); ++i)
      jacobian.col(i) = (at(offset + step * VectorXd::Unit(offset.size(), i)) - here) / step;
    return 0;
  }

  std::vector<double> parameters(const VectorXd& offset) const {
    std::vector<double> sum = start_;
    for (int i = 0; i < offset.size(); ++i) sum[i] += offset[i];
    return sum;
  }

 private:
  VectorXd at(const VectorXd& offset) const { return to_eigen(residuals_(parameters(offset))); }

  const Residuals& residuals_;
  const std::vector<double>& start_;
  VectorXd last_offset_;
  VectorXd last_;
};

}  // namespace

// Block principal pivoting (Júdice and Pires, 1994): move every variable that is on the wrong side, and when that
// stops helping move only the last, which cannot cycle.
std::vector<double> solve_nonnegative(const std::vector<double>& gram, const std::vector<double>& b,
                                      std::vector<bool>& positive) {
  const int size = static_cast<int>(b.size());
  assert(gram.size() == b.size() * b.size());
  const MatrixXd matrix = MatrixXd::Map(gram.data(), size, size);
  const VectorXd right = to_eigen(b);
  const double rounding = 1e-13 * right.cwiseAbs().maxCoeff();
  positive.resize(size, true);
  VectorXd x;
  std::size_t fewest = size + 1;
  int patience = 0;  // rounds left in which to move every wrong variable
  for (int round = 0; round < 10 * size; ++round) {
    x = solve_on(matrix, right, positive);
    const VectorXd slope = matrix * x - right;
    std::vector<int> wrong;
    for (int i = 0; i < size; ++i) {
      const bool is_wrong = positive[i] ? x[i] < 0 : slope[i] < -rounding;
      if (is_wrong) wrong.push_back(i);
    }
    if (wrong.empty()) break;
    if (wrong.size() < fewest) {
      fewest = wrong.size();
      patience = 10;
    }
    if (patience <= 0) wrong = {wrong.back()};
    --patience;
    for (const int i : wrong) positive[i].flip();
  }
  x = x.cwiseMax(0);
  return {x.begin(), x.end()};
}

std::vector<double> minimise_squares(const Residuals& residuals, const std::vector<double>& start, double tolerance) {
  Offsets problem(residuals, start);
  Eigen::LevenbergMarquardt<Offsets> method(problem);
  VectorXd offset = VectorXd::Zero(std::ssize(start));
  method.useExternalScaling = true;  // otherwise a parameter that hardly matters would take huge steps
  method.diag = VectorXd::Ones(offset.size());
  method.parameters.factor = 1;
  method.parameters.ftol = tolerance;
  method.parameters.xtol = 1e-4;
  method.parameters.maxfev = 40;
  method.minimize(offset);
  return problem.parameters(offset);
}

}  // namespace evram::analytics
