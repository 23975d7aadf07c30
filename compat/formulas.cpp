#include "compat/formulas.hpp"

#include "sim/study/formulas/ratio_formula.hpp"

namespace evram::study {
namespace {

using model::Quantity;

Sum to_sum(const WeightedSum& weighted) {
  Sum sum{weighted.constant};
  for (const WeightedSum::Term& term : weighted.terms) sum.terms.push_back({term.column.index, term.weight});
  return sum;
}

bool is_money(const model::Measure& measure) { return unit(measure.quantity).starts_with("money"); }

bool is_of_operations(const model::Measure& measure) {
  if (measure.quantity == Quantity::mean_wait) return measure.kind == model::Kind::station;
  return measure.quantity >= Quantity::maintenance && !is_money(measure);
}

}  // namespace

Formula Formulas::operator()(const model::Measure& measure, int point) const {
  const RatioFormula formula = formula_of(plan_, measure, point);
  return {.island = plan_.island_of(measure.kind, measure.subject),
          .top = to_sum(formula.numerator),
          .bottom = to_sum(formula.denominator),
          .range = range_of(measure.quantity),
          .step = formula.step,
          .settled = settled_.has(measure, point)};
}

std::optional<Formula> money_formula(const engine::Plan& plan, const model::Measure& measure) {
  if (!is_money(measure)) return std::nullopt;
  return Formulas(plan)(measure, 0);
}

std::optional<Formula> operations_formula(const engine::Plan& plan, const model::Measure& measure, int point) {
  if (!is_of_operations(measure)) return std::nullopt;
  return Formulas(plan)(measure, point);
}

}  // namespace evram::study
