// A measure's formula as the release described it. sim/study/formulas/ratio_formula.hpp has replaced this.
#pragma once

#include <optional>
#include <vector>

#include "analytics/statistics.hpp"
#include "sim/study/formulas/settled.hpp"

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
  explicit Formulas(const engine::Plan& plan) : plan_(plan), settled_(plan) {}

  Formula operator()(const model::Measure& measure, int point) const;

 private:
  const engine::Plan& plan_;
  SettledMeasures settled_;
};

/// Nothing if the measure is not one of money.
std::optional<Formula> money_formula(const engine::Plan& plan, const model::Measure& measure);

/// Nothing if the measure is not one of duties, visitors, upkeep, uptime rules or energy.
std::optional<Formula> operations_formula(const engine::Plan& plan, const model::Measure& measure, int point);

}  // namespace evram::study
