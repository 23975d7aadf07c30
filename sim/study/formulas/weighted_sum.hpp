// What formulas are made of.
#pragma once

#include <span>
#include <vector>

#include "sim/engine/plan/tally.hpp"

namespace evram::study {

/// A weighted sum of a row's columns, and a constant for each replication. A number or a column is one by itself.
struct WeightedSum {
  struct Term {
    engine::Column column;
    double weight;
  };

  WeightedSum(double each_replication = 0) : constant(each_replication) {}
  WeightedSum(engine::Column column) : terms{{column, 1}} {}

  /// Its value for a row that holds so many replications.
  double of(std::span<const double> row, double replications) const {
    double total = constant * replications;
    for (const Term& term : terms) total += term.weight * row[term.column.index];
    return total;
  }

  double constant = 0;
  std::vector<Term> terms;
};

inline WeightedSum operator+(WeightedSum sum, const WeightedSum& more) {
  sum.constant += more.constant;
  sum.terms.insert(sum.terms.end(), more.terms.begin(), more.terms.end());
  return sum;
}

inline WeightedSum operator*(double factor, WeightedSum sum) {
  sum.constant *= factor;
  for (WeightedSum::Term& term : sum.terms) term.weight *= factor;
  return sum;
}

inline WeightedSum operator-(const WeightedSum& sum, const WeightedSum& less) { return sum + -1 * less; }

}  // namespace evram::study
