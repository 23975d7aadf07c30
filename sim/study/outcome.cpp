#include "sim/study/outcome.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace evram::study {
namespace {

using model::Kind;
using model::Quantity;

std::pair<Kind, int> owner(const Result& result) { return {result.kind, result.subject}; }

Result blank_result(const model::Scenario& scenario, const model::Measure& measure) {
  std::string name(model::name(measure.quantity));
  if (measure.label >= 0) name += fmt::format("/{}", label(scenario, measure));
  return {measure.kind, measure.subject, name, std::string(unit(measure.quantity)), axis(measure.quantity), measure};
}

/// The quantities that get a total: every subject of the kind has them, and they can be averaged over units.
std::vector<Quantity> totalled(Kind kind) {
  using enum Quantity;
  switch (kind) {
    case Kind::fleet: return {availability, broken, waiting, charging, failures};
    case Kind::station: return {uptime, charger_availability, utilisation, failures};
    case Kind::grid: return {availability, outages};
    default: return {utilisation};
  }
}

Result total(const Outcome& outcome, Kind kind, Quantity quantity, const Estimator* estimator) {
  Result result{kind, all_subjects, std::string(name(quantity)), std::string(unit(quantity))};
  std::vector<model::Measure> measures;
  double sum = 0;
  double units = 0;
  for (int subject = 0; subject < subject_count(*outcome.scenario, kind); ++subject) {
    measures.push_back({kind, subject, quantity});
    const Result* own = outcome.find(kind, subject, result.name);
    assert(own);
    const exact::Value& value = own->exact;
    const double weight = unit_count(*outcome.scenario, kind, subject);
    if (value.points.empty() && result.exact.note.empty()) result.exact.note = value.note;
    sum += value.points.empty() ? std::nan("") : weight * value.points[0];
    units += weight;
  }
  if (!std::isnan(sum)) result.exact = {{sum / units}, "the subjects' exact values, weighted by their units"};
  if (estimator) result.estimates = {estimator->estimate(measures, 0)};
  return result;
}

Outcome assemble(const model::Scenario& scenario, std::optional<exact::Solution> solution, const Estimator* estimator,
                 const analytics::ParallelFor& parallel) {
  Outcome outcome{&scenario, estimator != nullptr, solution.has_value()};
  const std::vector<model::Measure> measures = measures_of(scenario);
  assert(!solution || solution->values.size() == measures.size());
  outcome.results.resize(measures.size());
  parallel(static_cast<int>(measures.size()), [&](int i) {
    Result& result = outcome.results[i];
    result = blank_result(scenario, measures[i]);
    if (solution) result.exact = std::move(solution->values[i]);
    if (!estimator) return;
    for (int point = 0; point < point_count(scenario.run, measures[i].quantity); ++point)
      result.estimates.push_back(estimator->estimate({&measures[i], 1}, point));
  });
  if (solution) {
    for (exact::LongRunValue& value : solution->long_run)
      outcome.results.push_back(
          {value.kind, value.subject, value.name, value.unit, value.axis, {}, {}, std::move(value.value)});
    if (!solution->long_run.empty()) std::ranges::stable_sort(outcome.results, {}, owner);
    outcome.analyses = std::move(solution->analyses);
    outcome.chains = std::move(solution->chains);
  }
  for (const Kind kind : model::kinds) {
    if (subject_count(scenario, kind) < 2) continue;
    for (const Quantity quantity : totalled(kind)) outcome.totals.push_back(total(outcome, kind, quantity, estimator));
  }
  return outcome;
}

bool can_be_checked(const Result& result) { return !result.estimates.empty() && !result.exact.points.empty(); }

void judge_points(Result& result, CrossCheck& check, Verdict& verdict) {
  assert(result.estimates.size() == result.exact.points.size());
  result.agreements.clear();
  for (std::size_t point = 0; point < result.estimates.size(); ++point) {
    const Estimate& estimate = result.estimates[point];
    const Agreement agreement = check.judge(estimate, result.exact.points[point]);
    result.agreements.push_back(agreement);
    if (agreement == Agreement::agrees && estimate.form != Estimate::Form::settled) ++verdict.agreeing;
    if (agreement == Agreement::too_rare) ++verdict.too_rare;
    if (agreement == Agreement::disagrees) ++verdict.disagreeing;
  }
}

}  // namespace

Agreement Result::agreement() const { return agreements.empty() ? Agreement::unchecked : std::ranges::max(agreements); }

std::string Outcome::path(const Result& result) const {
  if (result.subject == all_subjects) return fmt::format("{}/{}", plural(result.kind), result.name);
  return subject_path(*scenario, result.kind, result.subject) + "/" + result.name;
}

std::span<const Result> Outcome::of(Kind kind, int subject) const {
  const std::vector<Result>& list = subject == all_subjects ? totals : results;
  const std::pair key(kind, subject);
  return {std::ranges::lower_bound(list, key, {}, owner), std::ranges::upper_bound(list, key, {}, owner)};
}

const Result* Outcome::find(Kind kind, int subject, std::string_view name) const {
  const auto own = of(kind, subject);
  const auto found = std::ranges::find(own, name, &Result::name);
  return found == own.end() ? nullptr : &*found;
}

const Result* Outcome::find(std::string_view wanted_path) const {
  for (const auto* list : {&totals, &results})
    for (const Result& result : *list)
      if (wanted_path.ends_with(result.name) && path(result) == wanted_path) return &result;
  return nullptr;
}

std::optional<std::size_t> Outcome::point_at(const Result& result, std::optional<double> time) const {
  const auto hours = axis(result);
  if (hours.empty()) return 0;
  const auto found = std::ranges::find(hours, time);
  if (found == hours.end()) return std::nullopt;
  return found - hours.begin();
}

Outcome outline(const model::Scenario& scenario) {
  return assemble(scenario, std::nullopt, nullptr, analytics::in_sequence);
}

Outcome conclude(const model::Scenario& scenario, exact::Solution solution) {
  return assemble(scenario, std::move(solution), nullptr, analytics::in_sequence);
}

Outcome conclude(const TallyStore& tallies, int point, std::optional<exact::Solution> solution,
                 const Threads& threads) {
  const Estimator estimator(tallies, point);
  Outcome outcome = assemble(tallies.plan(point).scenario(), std::move(solution), &estimator, threads.lend());
  outcome.replications = estimator.replications();
  outcome.events = estimator.events();
  return outcome;
}

void cross_check(std::span<Outcome> outcomes) {
  std::vector<std::pair<Result*, Verdict*>> pairs;
  std::int64_t comparisons = 0;
  for (Outcome& outcome : outcomes) {
    outcome.verdict = {};
    for (auto* list : {&outcome.results, &outcome.totals}) {
      for (Result& result : *list) {
        if (!can_be_checked(result)) continue;
        pairs.emplace_back(&result, &outcome.verdict);
        comparisons += std::ssize(result.estimates);
      }
    }
  }
  CrossCheck check(comparisons);
  for (const auto& [result, verdict] : pairs) judge_points(*result, check, *verdict);
}

}  // namespace evram::study
