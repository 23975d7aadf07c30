// A result's numbers, and its forms as text.
#include "sim/api/result.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>
#include <utility>

#include "sim/api/measures.hpp"
#include "sim/output/csv.hpp"
#include "sim/output/json.hpp"
#include "sim/output/report/report.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/sweep.hpp"
#include "sim/output/text/terminal.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram {
namespace {

/// Values that the structure fixes do not count, unless they answer every headline measure.
bool has_exact_value(const study::Outcome& outcome) {
  const auto is_known = [](const study::Result& result) { return !result.exact.points.empty(); };
  const auto is_worked_out = [&](const study::Result& result) {
    return is_known(result) && result.exact.note != exact::by_structure;
  };
  const auto is_headline_known = [&](const study::Result& result) {
    return result.name != output::headline(result.kind) || is_known(result);
  };
  return std::ranges::any_of(outcome.results, is_worked_out) || std::ranges::all_of(outcome.results, is_headline_known);
}

std::vector<model::Metric> metrics_in_view(const api::ResultData& data, const View& view) {
  return api::shown_metrics(view.measures, data.experiment(), !data.outcomes.front().simulated);
}

void check_point(const api::ResultData& data, std::size_t point) {
  if (point >= data.outcomes.size())
    throw std::out_of_range("no point " + std::to_string(point) + " in this result; count from 0");
}

const study::Outcome& outcome_at(const api::ResultData& data, std::size_t point) {
  check_point(data, point);
  return data.outcomes[point];
}

}  // namespace

api::ResultData api::conclude(std::shared_ptr<const input::ExperimentReading> reading,
                              std::shared_ptr<const study::TallyStore> tallies, study::Solutions& solutions,
                              const study::Threads& threads) {
  ResultData data{.reading = std::move(reading), .is_complete = tallies->is_complete()};
  data.outcomes.resize(tallies->point_count());
  threads.for_each(tallies->point_count(), [&](int point) {
    data.outcomes[point] = study::conclude(*tallies, point, solutions.take(point), threads);
  });
  study::cross_check(data.outcomes);
  if (data.is_complete && !data.experiment().is_sweep()) data.tallies = std::move(tallies);
  return data;
}

Measure Result::operator[](const std::string& path) const {
  if (data_->experiment().is_sweep())
    input::Place::in(path).fail("a sweep has this at each of its points; ask for one with measure(path, point)");
  return measure(path, 0);
}

Measure Result::measure(const std::string& path, std::size_t point) const {
  const study::Outcome& outcome = outcome_at(*data_, point);
  const study::Result* result = outcome.find(path);
  if (result && result->axis == model::Axis::none) return api::to_measures(outcome, *result).front();
  // What is left is a point of a curve, or a mistake.
  const std::vector<Measure> all = measures(point);
  return all[api::find_measure(all, path)];
}

std::vector<Measure> Result::curve(const std::string& path, std::size_t point) const {
  const study::Outcome& outcome = outcome_at(*data_, point);
  if (const study::Result* result = outcome.find(path)) return api::to_measures(outcome, *result);
  return {measure(path, point)};
}

std::vector<Measure> Result::measures(std::size_t point) const {
  const study::Outcome& outcome = outcome_at(*data_, point);
  std::vector<Measure> all;
  for (const auto* list : {&outcome.totals, &outcome.results})
    for (const study::Result& result : *list)
      std::ranges::move(api::to_measures(outcome, result), std::back_inserter(all));
  return all;
}

std::size_t Result::point_count() const { return data_->outcomes.size(); }

std::vector<std::string> Result::varied_keys() const { return keys_of(data_->experiment().variations); }

std::vector<std::string> Result::varied_values(std::size_t point) const {
  check_point(*data_, point);
  return model::values_at(data_->experiment().variations, point);
}

const std::string& Result::yaml(std::size_t point) const {
  check_point(*data_, point);
  return data_->experiment().points[point].text;
}

std::int64_t Result::replications(std::size_t point) const { return outcome_at(*data_, point).replications; }

bool Result::is_complete() const { return data_->is_complete; }

bool Result::has_exact_values() const { return std::ranges::any_of(data_->outcomes, has_exact_value); }

int Result::disagreements() const {
  int count = 0;
  for (const study::Outcome& outcome : data_->outcomes) count += outcome.verdict.disagreeing;
  return count;
}

std::vector<std::string> Result::unmet_targets() const {
  std::vector<std::string> sentences;
  for (const study::Attainment& attained : data_->attained)
    if (!attained.met()) sentences.push_back(output::attainment_text(attained));
  return sentences;
}

const std::vector<std::string>& Result::warnings() const { return data_->reading->warnings; }

std::string Result::text(const View& view) const {
  const std::vector<model::Metric> metrics = metrics_in_view(*data_, view);
  const model::Experiment& experiment = data_->experiment();
  std::string lines = experiment.is_sweep() ? output::sweep_text(experiment, data_->outcomes, metrics)
                                            : output::to_text(data_->outcomes.front(), view.all);
  if (!data_->attained.empty()) lines += '\n';
  for (const study::Attainment& attained : data_->attained) lines += output::wrap(output::attainment_text(attained));
  return lines;
}

std::string Result::json() const {
  std::ostringstream out;
  write_json(out);
  return out.str();
}

void Result::write_json(std::ostream& out) const {
  output::write_json(out, data_->experiment(), data_->outcomes, data_->is_complete, data_->attained);
}

std::string Result::csv() const { return output::to_csv(data_->experiment(), data_->outcomes); }

std::string Result::html(const View& view) const {
  const std::vector<model::Metric> metrics = metrics_in_view(*data_, view);
  if (data_->stored_report) return output::to_html(*data_->stored_report);
  output::BatchValues batches;
  if (data_->tallies)
    batches = [&](const study::Result& result) {
      return study::Estimator(*data_->tallies, 0).values(*result.measure, 0);
    };
  return output::to_html(output::report(data_->experiment(), data_->outcomes, batches, metrics));
}

}  // namespace evram
