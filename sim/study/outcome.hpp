// What is known of one scenario: estimates, exact values, or both with their agreement.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/exact/solve.hpp"
#include "sim/study/cross_check.hpp"
#include "sim/study/estimate.hpp"
#include "sim/study/threads.hpp"

namespace evram::study {

/// The subject of a total over all the subjects of a kind.
inline constexpr int all_subjects = -1;

struct Result {
  model::Kind kind;
  int subject;
  std::string name;  // the path after the subject
  std::string unit;
  model::Axis axis = model::Axis::none;
  std::optional<model::Measure> measure;  // none for totals and long-run values

  std::vector<Estimate> estimates;  // one for each point; empty if it was not simulated
  exact::Value exact;
  std::vector<Agreement> agreements;  // one for each point; empty unless there are both

  Agreement agreement() const;

  /// "broken_by" and "motor", of "broken_by/motor". The label is empty if there is none.
  std::string stem() const { return name.substr(0, name.find('/')); }
  std::string label() const { return name.substr(std::min(name.size(), stem().size() + 1)); }
};

struct Verdict {
  int agreeing = 0, too_rare = 0,
      disagreeing = 0;  // each point of a curve counts, and nothing that the structure fixes
};

struct Outcome {
  const model::Scenario* scenario;
  bool simulated = false, solved = false;
  std::int64_t replications = 0, events = 0;
  std::vector<Result> results;  // by kind and subject
  std::vector<Result> totals;   // for each kind that has several subjects
  std::vector<exact::Analysis> analyses;
  std::vector<exact::ChainReport> chains;
  Verdict verdict;

  std::string path(const Result& result) const;

  /// The results of one subject, or the totals of a kind.
  std::span<const Result> of(model::Kind kind, int subject) const;
  const Result* find(model::Kind kind, int subject, std::string_view name) const;
  const Result* find(std::string_view wanted_path) const;

  /// The hours along a curve; empty for a single number.
  std::span<const double> axis(const Result& result) const { return points_on(scenario->run, result.axis); }

  /// The place of a time along a result's curve, or 0 for a single number. Nothing if the curve has no such point.
  std::optional<std::size_t> point_at(const Result& result, std::optional<double> time) const;
};

/// Every measure and total of the scenario, with no values.
Outcome outline(const model::Scenario& scenario);

/// From the exact side alone.
Outcome conclude(const model::Scenario& scenario, exact::Solution solution);

/// From the batches that are done at one point of a ledger. It is not yet cross-checked.
Outcome conclude(const TallyStore& ledger, int point, std::optional<exact::Solution> solution, const Threads& threads);

/// Fills in agreements and verdicts, with one false-alarm rate for all the outcomes together.
void cross_check(std::span<Outcome> outcomes);

}  // namespace evram::study
