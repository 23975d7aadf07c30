// Weeks's expansion in Laguerre polynomials. With M = (I - dQ)^-1, the transition matrix over a time t is the sum
// over k of L_k(t / d) M (I - M)^k. Each term takes one banded solution, however stiff the chain is.
#include "analytics/markov/implicit.hpp"

#include <algorithm>
#include <cmath>

namespace evram::analytics {
namespace {

constexpr double delays_in_reach = 8;
constexpr double largest_weight = 55;  // no Laguerre polynomial exceeds exp(x / 2)
constexpr int usual_terms = 30;
constexpr int max_terms = 70;

bool is_negligible(const std::vector<double>& term, const std::vector<double>& sum) {
  const double floor = 1e-33 * std::abs(live_mass(sum)) + 1e-280;
  return std::ranges::equal(term, sum,
                            [&](double a, double b) { return largest_weight * std::abs(a) <= 1e-12 * b + floor; });
}

}  // namespace

Implicit::Implicit(const Inflows& chain, Work& work)
    : chain_(chain), work_(work), cost_(Band::cost(chain, 0, chain.size() - 1)) {}

double Implicit::cost(double share) const { return share * cost_.build + usual_terms * cost_.solve; }

std::vector<double> Implicit::delayed(std::vector<double> values) {
  work_.spend(cost_.solve, transient_task);
  const int sink = chain_.size() - 1;
  band_->solve(std::span(values).first(sink));
  values[sink] += chain_.inflow(sink, values.data());
  for (int state = 0; state < sink; ++state) values[state] /= delay_;
  return values;
}

std::optional<Passage> Implicit::advance(const std::vector<double>& start, double duration, double reach) {
  if (delay_ != reach / delays_in_reach) {
    work_.spend(cost_.build, transient_task);
    delay_ = reach / delays_in_reach;
    band_.emplace(chain_, 0, chain_.size() - 1, 1 / delay_);
  }
  const double x = duration / delay_;
  double weight = 1;  // L_k(x)
  double area = 0;    // its integral from 0, which is also L_k(x) - L_k+1(x)
  Passage passage{std::vector<double>(start.size()), std::vector<double>(start.size())};
  std::vector<double> term = delayed(start);
  int negligible_in_a_row = 0;
  for (int k = 0; negligible_in_a_row < 3; ++k) {
    if (k == max_terms) return std::nullopt;
    area = (k * area + x * weight) / (k + 1);
    const std::vector<double> later = delayed(term);
    for (std::size_t i = 0; i < term.size(); ++i) {
      passage.probability[i] += weight * term[i];
      passage.occupancy[i] += delay_ * area * term[i];
      term[i] -= later[i];
    }
    weight -= area;
    negligible_in_a_row = is_negligible(term, passage.probability) ? negligible_in_a_row + 1 : 0;
  }
  for (double& value : passage.probability)
    if (value < 1e-270) value = 0;
  for (double& value : passage.occupancy) value = std::max(value, 0.0);
  return passage;
}

}  // namespace evram::analytics
