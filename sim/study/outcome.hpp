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

/// One measure of one subject, or a total over the subjects of a kind.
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

  /// The worst agreement of any point.
  Agreement agreement() const;

  /// "broken_by" and "motor", of "broken_by/motor". The label is empty if there is none.
  std::string stem() const { return name.substr(0, name.find('/')); }
  std::string label() const { return name.substr(std::min(name.size(), stem().size() + 1)); }
};

/// Counts of the cross-check's findings. Each point of a curve counts, but a value that the scenario's structure fixes
/// does not count as agreeing.
struct Verdict {
  int agreeing = 0;
  int too_rare = 0;
  int disagreeing = 0;
};

struct Outcome {
  const model::Scenario* scenario;  // not owned
  bool simulated = false;
  bool solved = false;
  std::int64_t replications = 0;
  std::int64_t events = 0;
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

/// An outcome from the exact side alone.
Outcome conclude(const model::Scenario& scenario, exact::Solution solution);

/// An outcome from the finished batches at one point of an experiment. It is not yet cross-checked.
Outcome conclude(const TallyStore& tallies, int point, std::optional<exact::Solution> solution, const Threads& threads);

/// Fills in agreements and verdicts, with one false-alarm rate for all the outcomes together.
void cross_check(std::span<Outcome> outcomes);

}  // namespace evram::study
