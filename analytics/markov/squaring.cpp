// Scaling and squaring with no negative term. Rows are scaled to sum to 1 after each product; otherwise the rounding
// error in their sums would double each time, and swamp the slow rates of a stiff chain.
#include "analytics/markov/squaring.hpp"

#include <Eigen/Core>
#include <cmath>
#include <limits>

namespace evram::analytics {
namespace {

using Dense = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

constexpr double max_entries = 6e7;  // of 8 bytes each, in all powers together

void tidy_row(std::span<double> row) {
  for (double& entry : row)
    if (entry < 1e-150) entry = 0;  // otherwise products would be subnormal, which is slow
  normalise(row);
}

void add(std::vector<double>& to, const std::vector<double>& values) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += values[i];
}

}  // namespace

Squaring::Squaring(const Uniformization& steps, Work& work, ParallelFor parallel)
    : steps_(steps),
      work_(work),
      parallel_(std::move(parallel)),
      size_(steps.chain().size()),
      step_(std::ldexp(1.0, -std::ilogb(steps.rate()))) {}

int Squaring::levels_for(double duration) const {
  return duration < step_ ? 0 : std::ilogb(duration) - std::ilogb(step_) + 1;
}

bool Squaring::holds(double duration, int level) const {
  return std::fmod(std::floor(duration / std::ldexp(step_, level)), 2) == 1;
}

double Squaring::preparation_cost(int levels) const {
  const double entries = 1.0 * size_ * size_;
  const int missing = levels - static_cast<int>(powers_.size());
  if (missing <= 0) return 0;
  if (entries * levels > max_entries) return std::numeric_limits<double>::infinity();
  // A blocked matrix product does several multiply-adds in the time of one.
  const double products = missing * entries * (0.2 * size_ + 5);
  return powers_.empty() ? products + size_ * steps_.cost(step_) : products;
}

double Squaring::cost(double duration, double count) const {
  const int levels = levels_for(duration);
  return preparation_cost(levels) + count * (2 * steps_.cost(step_) + levels * (1.0 * size_ * size_ + 100));
}

void Squaring::prepare(int levels) {
  while (std::ssize(powers_) < levels) powers_.push_back(powers_.empty() ? first_power() : square(powers_.back()));
}

Squaring::Matrix Squaring::first_power() const {
  Matrix matrix(static_cast<std::size_t>(size_) * size_);
  for_ranges(size_, size_ * steps_.cost(step_), parallel_, [&](int begin, int end) {
    for (int from = begin; from < end; ++from) {
      std::vector<double> row(size_);
      row[from] = 1;
      row = steps_.advance(std::move(row), step_).probability;
      tidy_row(row);
      std::copy(row.begin(), row.end(), &matrix[from * size_]);
    }
  });
  return matrix;
}

Squaring::Matrix Squaring::square(const Matrix& matrix) const {
  Matrix result(matrix.size());
  const Eigen::Map<const Dense> factor(matrix.data(), size_, size_);
  Eigen::Map<Dense> product(result.data(), size_, size_);
  for_ranges(size_, 0.05 * size_ * size_ * size_, parallel_, [&](int begin, int end) {
    product.middleRows(begin, end - begin).noalias() = factor.middleRows(begin, end - begin) * factor;
    for (int from = begin; from < end; ++from) tidy_row(std::span(result).subspan(from * size_, size_));
  });
  return result;
}

std::vector<double> Squaring::moved(const std::vector<double>& values, int level) const {
  std::vector<double> result(size_);
  for (int from = 0; from < size_; ++from) {
    const double value = values[from];
    const double* row = &powers_[level][from * size_];
    if (value < 1e-150) continue;
    for (int to = 0; to < size_; ++to) result[to] += value * row[to];
  }
  return result;
}

// The powers commute, so the occupancy too needs only products of a vector and a matrix.
Passage Squaring::advance(const std::vector<double>& start, double duration) {
  const int levels = levels_for(duration);
  work_.spend(cost(duration, 1), transient_task);
  prepare(levels);
  Passage passage = steps_.advance(start, std::fmod(duration, step_));
  std::vector<double> opening = steps_.advance(start, step_).occupancy;  // over the first step of each level
  for (int level = 0; level < levels; ++level) {
    if (holds(duration, level)) {
      passage = {moved(passage.probability, level), moved(passage.occupancy, level)};
      add(passage.occupancy, opening);
    }
    add(opening, moved(opening, level));
  }
  return passage;
}

std::vector<double> Squaring::probability_after(const std::vector<double>& start, double duration) {
  const int levels = levels_for(duration);
  work_.spend(cost(duration, 0.3), transient_task);
  prepare(levels);
  std::vector<double> probability = steps_.advance(start, std::fmod(duration, step_)).probability;
  for (int level = 0; level < levels; ++level) {
    if (holds(duration, level)) probability = moved(probability, level);
  }
  return probability;
}

}  // namespace evram::analytics
