// How each measure is made from the engine's sums.
#pragma once

#include <vector>

#include "analytics/statistics.hpp"
#include "sim/engine/plan/plan.hpp"

namespace evram::study {

/// A weighted sum of a row's columns, and a constant for each replication.
struct Sum {
  struct Term {
    int column;
    double weight;
  };

  double constant = 0;
  std::vector<Term> terms;

  double of(const double* row, double replications) const {
    double total = constant * replications;
    for (const Term& term : terms) total += term.weight * row[term.column];
    return total;
  }
};

inline Sum operator+(Sum a, const Sum& b) {
  a.constant += b.constant;
  a.terms.insert(a.terms.end(), b.terms.begin(), b.terms.end());
  return a;
}

inline Sum operator*(double factor, Sum sum) {
  sum.constant *= factor;
  for (Sum::Term& term : sum.terms) term.weight *= factor;
  return sum;
}

inline Sum column(int place) { return {0, {{place, 1}}}; }

/// The measure is the expectation of `top` over that of `bottom`.
struct Formula {
  int island;
  Sum top, bottom;
  analytics::Range range;
  double step;   // what one sighting could add to `top`, for the bound when there was none
  bool settled;  // the scenario's structure fixes the value, so it needs no bound
};

class Formulas {
 public:
  explicit Formulas(const engine::Plan& plan);

  Formula operator()(const model::Measure& measure, int point) const;

 private:
  bool is_settled(const model::Measure& measure, int point) const;
  bool is_fleet_settled(const model::Measure& measure, int point) const;
  bool loses_power(int station) const;
  bool can_queue(int station) const;

  const engine::Plan& plan_;
  const model::Scenario& scenario_;
  std::vector<double> customers_;  // vehicles that charge, by station
  std::vector<double> parts_;      // that could need a crew, by workshop
};

}  // namespace evram::study
