#include "sim/exact/solve.hpp"

#include <fmt/core.h>

#include <functional>
#include <utility>

#include "sim/exact/importance/analysis.hpp"
#include "sim/exact/measures/formulas.hpp"
#include "sim/exact/submodels/builder.hpp"

namespace evram::exact {
namespace {

// A value that is wanted, and where to put it.
struct Request {
  Value* destination;
  std::function<Value()> compute;
};

// Stores the value, or the reason why there is none. Returns false if the request has to wait for a later round.
bool try_to_answer(const Request& request) {
  try {
    *request.destination = request.compute();
  } catch (const Unsolved& unsolved) {
    request.destination->note = unsolved.what();
  } catch (const Deferred&) {
    return false;
  }
  return true;
}

// Works in rounds that admit ever larger chains, so that one large chain cannot take the budget from many small ones.
void answer_all(std::vector<Request> requests, Solver& solver) {
  for (std::int64_t states = 64; !requests.empty(); states *= 8) {
    solver.allow(states);
    std::vector<Request> deferred;
    for (Request& request : requests)
      if (!try_to_answer(request)) deferred.push_back(std::move(request));
    requests = std::move(deferred);
  }
}

// A curve over time has no long-run value, except for reliability.
bool has_limit(model::Quantity quantity) {
  return axis(quantity) != model::Axis::times || quantity == model::Quantity::reliability_at;
}

// Names the long-run value that goes with a measure. That of the reliability curve is the area under it.
LongRunValue name_limit(const model::Scenario& scenario, const model::Measure& measure) {
  if (measure.quantity == model::Quantity::reliability_at) return {measure.kind, measure.subject, "mttf", "h"};
  const std::string title =
      fmt::format("steady_{}{}{}", name(measure.quantity), measure.label < 0 ? "" : "/", label(scenario, measure));
  return {measure.kind, measure.subject, title, std::string(unit(measure.quantity)), axis(measure.quantity)};
}

// Leaves out small chains when there are too many to read.
std::vector<ChainReport> worth_showing(std::vector<ChainReport> reports) {
  constexpr int max_readable = 8;
  const auto is_trivial = [](const ChainReport& report) { return report.states < 100; };
  if (std::ssize(reports) > max_readable) std::erase_if(reports, is_trivial);
  return reports;
}

}  // namespace

Budget small_budget() { return {200'000, 2e9}; }
Budget large_budget() { return {2'000'000, 4e10}; }

Solution solve(const model::Scenario& scenario, const Options& options) {
  return solve(scenario, model::FeatureUse(scenario), options);
}

Solution solve(const model::Scenario& scenario, const model::FeatureUse& features, const Options& options) {
  const SubmodelBuilder builder(scenario, features);
  Solver solver(builder, options);
  const std::vector<model::Measure> measures = measures_of(scenario);
  Solution solution;
  // Requests point into these lists, which must therefore never move.
  solution.values.reserve(measures.size());
  if (options.long_run) solution.long_run.reserve(measures.size());
  std::vector<Request> requests;
  for (const model::Measure& measure : measures) {
    Value& value = solution.values.emplace_back();
    requests.push_back({&value, [&] { return evaluate(solver, measure, TimeFrame::window); }});
    if (!options.long_run || !has_limit(measure.quantity)) continue;
    LongRunValue& limit = solution.long_run.emplace_back(name_limit(scenario, measure));
    requests.push_back({&limit.value, [&] { return evaluate(solver, measure, TimeFrame::long_run); }});
  }
  answer_all(std::move(requests), solver);
  if (options.analysis) solution.analyses = analyse(scenario, builder, solver.context());
  solution.chains = worth_showing(solver.reports());
  return solution;
}

}  // namespace evram::exact
