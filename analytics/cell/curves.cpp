#include "analytics/cell/curves.hpp"

#include <algorithm>
#include <numeric>

#include "analytics/least_squares.hpp"

namespace evram::analytics {
namespace {

// The weights of the penalties, relative to the data's root mean square error. They are small, so that they matter only
// where the data leave a curve undecided. A known open-circuit voltage has a large weight, so that it is kept to.
constexpr double ocv_smoothing = 1e-3;
constexpr double resistance_smoothing = 1e-2;
constexpr double ridge = 1e-11;
constexpr double known_weight = 10;

/// Sparse linear equations, to be met in the least-squares sense.
class Equations {
 public:
  explicit Equations(int unknowns) : unknowns_(unknowns) {}

  void reserve(std::size_t terms) { terms_.reserve(terms); }

  /// An equation's terms are added in the order of their unknowns, and then it is closed.
  void add(int unknown, double factor) { terms_.push_back({unknown, factor}); }
  void add(int first, Between at, double factor) {
    add(first + at.index, factor * (1 - at.share));
    add(first + at.index + 1, factor * at.share);
  }
  void close(double target) { rows_.push_back({terms_.size(), target}); }

  /// The least-squares solution in which no unknown is negative, and the first `rising` of them never fall.
  std::vector<double> solve(int rising, std::vector<bool>& positive) const {
    const int n = unknowns_;
    std::vector<double> gram(n * n);
    std::vector<double> right(n);
    each_row([&](std::span<const Term> terms, double target) {
      for (std::size_t a = 0; a < terms.size(); ++a) {
        right[terms[a].unknown] += terms[a].factor * target;
        double* line = &gram[terms[a].unknown * n];
        for (const Term& other : terms.subspan(a)) line[other.unknown] += terms[a].factor * other.factor;
      }
    });
    for (int i = 0; i < n; ++i)
      for (int j = 0; j < i; ++j) gram[i * n + j] = gram[j * n + i];
    // Solve for the rises instead, each of which lifts all later values.
    for (int i = rising - 2; i >= 0; --i) {
      right[i] += right[i + 1];
      for (int j = 0; j < n; ++j) gram[i * n + j] += gram[(i + 1) * n + j];
      for (int j = 0; j < n; ++j) gram[j * n + i] += gram[j * n + i + 1];
    }
    for (int i = 0; i < n; ++i) gram[i * n + i] += ridge;
    std::vector<double> x = solve_nonnegative(gram, right, positive);
    std::partial_sum(x.begin(), x.begin() + rising, x.begin());
    return x;
  }

  std::vector<double> residuals(const std::vector<double>& x) const {
    std::vector<double> result;
    result.reserve(rows_.size());
    each_row([&](std::span<const Term> terms, double target) {
      double sum = -target;
      for (const Term& term : terms) sum += term.factor * x[term.unknown];
      result.push_back(sum);
    });
    return result;
  }

 private:
  struct Term {
    int unknown;
    double factor;
  };
  struct Row {
    std::size_t end;
    double target;
  };

  template <class Visit>
  void each_row(const Visit& visit) const {
    std::size_t begin = 0;
    for (const Row& row : rows_) {
      visit(std::span(terms_).subspan(begin, row.end - begin), row.target);
      begin = row.end;
    }
  }

  int unknowns_;
  std::vector<Term> terms_;
  std::vector<Row> rows_;
};

/// Places knots from 0 to 1, for a range of charge that is `width` wide. They are 2.5 % of charge apart, and closer
/// towards the ends, where a cell's curves bend most. Their number is odd.
std::vector<double> lay_out_knots(double width) {
  std::vector<double> knots{0};
  while (knots.back() < width / 2) knots.push_back(knots.back() + std::min(0.025, 0.005 + knots.back() / 4));
  const double middle = knots.back();
  for (double& knot : knots) knot /= 2 * middle;
  for (auto i = std::ssize(knots) - 2; i >= 0; --i) knots.push_back(1 - knots[i]);
  return knots;
}

void penalise_bends(Equations& equations, const std::vector<double>& knots) {
  for (int j = 1; j + 1 < std::ssize(knots); ++j) {
    const double share = (knots[j] - knots[j - 1]) / (knots[j + 1] - knots[j - 1]);
    equations.add(j - 1, 2 * ocv_smoothing * (1 - share));
    equations.add(j, -2 * ocv_smoothing);
    equations.add(j + 1, 2 * ocv_smoothing * share);
    equations.close(0);
  }
}

void penalise_slopes(Equations& equations, int first, int count, double weight) {
  for (int j = first + 1; j < first + count; ++j) {
    equations.add(j - 1, -weight);
    equations.add(j, weight);
    equations.close(0);
  }
}

}  // namespace

CurveFitter::CurveFitter(Extent soc, double typical_amps, const OcvTable* known)
    : known_(known), typical_amps_(typical_amps), layout_(lay_out_knots(with_known(soc).high - with_known(soc).low)) {}

Extent CurveFitter::with_known(Extent soc) const {
  soc.high = std::max(soc.high, soc.low + 1e-3);  // so that knots stay apart
  return known_ ? Extent{std::min(soc.low, known_->soc.front()), std::max(soc.high, known_->soc.back())} : soc;
}

std::vector<double> CurveFitter::fit(const Samples& samples, Extent surface_soc, Circuit& circuit) {
  const Extent range = with_known(surface_soc);
  std::vector<double> knots;
  std::vector<double> coarse;  // every second knot, for the resistances
  for (const double share : layout_) {
    knots.push_back(std::lerp(range.low, range.high, share));
    if (knots.size() % 2 == 1) coarse.push_back(knots.back());
  }
  const int fine_count = static_cast<int>(knots.size());
  const int coarse_count = static_cast<int>(coarse.size());
  const int resistors = static_cast<int>(samples.amps.size());
  const auto first_of = [&](int resistor) { return fine_count + resistor * coarse_count; };

  Equations equations(first_of(resistors));
  equations.reserve(2 * (resistors + 1) * samples.volts.size() + 3 * first_of(resistors));
  const double weight = 1 / std::sqrt(samples.volts.size());
  for (std::size_t i = 0; i < samples.volts.size(); ++i) {
    equations.add(0, Between(knots, samples.surface_soc[i]), weight);
    const Between at(coarse, samples.surface_soc[i]);
    for (int k = 0; k < resistors; ++k) equations.add(first_of(k), at, weight * samples.amps[k][i] / typical_amps_);
    equations.close(weight * samples.volts[i]);
  }
  if (known_) {
    for (std::size_t i = 0; i < known_->soc.size(); ++i) {
      equations.add(0, Between(knots, known_->soc[i]), known_weight);
      equations.close(known_weight * known_->volts[i]);
    }
  }
  penalise_bends(equations, knots);
  for (int k = 0; k < resistors; ++k) penalise_slopes(equations, first_of(k), coarse_count, resistance_smoothing);

  const std::vector<double> x = equations.solve(fine_count, positive_);
  circuit.soc = knots;
  circuit.ocv.assign(x.begin(), x.begin() + fine_count);
  circuit.resistances.assign(resistors, {});
  for (int k = 0; k < resistors; ++k)
    for (const double knot : knots)
      circuit.resistances[k].push_back(Between(coarse, knot).of(std::span(x).subspan(first_of(k))) / typical_amps_);
  return equations.residuals(x);
}

}  // namespace evram::analytics
