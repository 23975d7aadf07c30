#include "sim/exact/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "sim/exact/importance/analysis.hpp"
#include "sim/exact/measures/formulas.hpp"
#include "sim/exact/submodels/generators.hpp"

namespace evram::exact {
namespace {

struct Question {
  Value* answer;
  std::function<Value()> ask;
};

// False if it has to wait for a later round.
bool settle(const Question& question) {
  try {
    *question.answer = question.ask();
  } catch (const Unsolved& refusal) {
    question.answer->note = refusal.what();
  } catch (const Deferred&) {
    return false;
  }
  return true;
}

// In rounds of rising size, so that one large chain cannot take the budget from many small ones.
void answer(std::vector<Question> questions, Solver& solver) {
  for (std::int64_t states = 64; !questions.empty(); states *= 8) {
    solver.allow(states);
    std::vector<Question> later;
    for (Question& question : questions)
      if (!settle(question)) later.push_back(std::move(question));
    questions = std::move(later);
  }
}

// The long-run value that goes with a measure. That of the reliability curve is the area under it.
LongRunValue limit_of(const model::Scenario& scenario, const model::Measure& measure) {
  if (measure.quantity == model::Quantity::reliability_at) return {measure.kind, measure.subject, "mttf", "h"};
  const std::string title =
      fmt::format("steady_{}{}{}", name(measure.quantity), measure.label < 0 ? "" : "/", label(scenario, measure));
  return {measure.kind, measure.subject, title, std::string(unit(measure.quantity)), axis(measure.quantity)};
}

Value evaluate_limit(Solver& solver, const model::Measure& measure) {
  if (measure.quantity != model::Quantity::reliability_at) return evaluate(solver, measure, TimeFrame::long_run);
  const auto [hours, method] = solver.mean_life(measure.subject);
  return {{hours}, method};
}

// Leaves out small chains when there are too many to read.
std::vector<ChainReport> worth_showing(std::vector<ChainReport> reports) {
  constexpr int plenty = 8;
  const auto is_trivial = [](const ChainReport& report) { return report.states < 100; };
  if (std::ssize(reports) > plenty) std::erase_if(reports, is_trivial);
  return reports;
}

}  // namespace

Budget small_budget() { return {200'000, 2e9}; }
Budget large_budget() { return {2'000'000, 4e10}; }

Solution solve(const model::Scenario& scenario, const Options& options) {
  const std::optional<model::Scenario> backed = with_generators_in_grids(scenario);
  Solver solver(backed ? *backed : scenario, options);
  const std::vector<model::Measure> measures = measures_of(scenario);
  Solution solution;
  // Questions point into these lists, which must therefore never move.
  solution.values.reserve(measures.size());
  solution.long_run.reserve(options.long_run ? measures.size() : 0);
  std::vector<Question> questions;
  for (const model::Measure& measure : measures) {
    questions.push_back(
        {&solution.values.emplace_back(), [&] { return evaluate(solver, measure, TimeFrame::window); }});
    if (!options.long_run || measure.quantity == model::Quantity::availability_at ||
        measure.quantity == model::Quantity::pack_age_at)
      continue;
    Value& limit = solution.long_run.emplace_back(limit_of(scenario, measure)).value;
    questions.push_back({&limit, [&] { return evaluate_limit(solver, measure); }});
  }
  answer(std::move(questions), solver);
  if (options.analysis) solution.analyses = analyse(scenario, solver.builder(), solver.context());
  solution.chains = worth_showing(solver.reports());
  return solution;
}

}  // namespace evram::exact
