#include "sim/output/text/selection.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace evram::output {

using model::Kind;
using model::Quantity;

namespace {

/// Names the measure that best shows how well a station serves its visitors.
std::string service_measure(const model::Visitors& visitors) {
  if (visitors.waiting_room) return "turned_away";
  return is_never(visitors.patience) ? "mean_wait" : "gave_up";
}

/// Scores a subject by its headline, lower for worse. One that has no value scores above every share.
double merit_of(const study::Outcome& outcome, Kind kind, int subject) {
  const double value = best_value(outcome.find(kind, subject, headline(kind)));
  if (std::isnan(value)) return 2;
  return kind == Kind::workshop ? 1 - value : value;  // the busiest workshop is the worst
}

}  // namespace

std::string headline(Kind kind) {
  if (kind == Kind::station) return "uptime";
  if (kind == Kind::workshop) return "utilisation";
  return "availability";
}

std::string_view worst_word(Kind kind) { return kind == Kind::workshop ? "busiest" : "worst"; }

std::vector<model::Metric> main_metrics(const study::Outcome& outcome) {
  const model::Scenario& scenario = *outcome.scenario;
  const auto has_subjects = [&](Kind each) { return subject_count(scenario, each) > 0; };
  assert(std::ranges::any_of(model::kinds, has_subjects));
  const Kind kind = *std::ranges::find_if(model::kinds, has_subjects);

  std::vector<model::Metric> metrics;
  const auto add_if_measured = [&](int subject, const std::string& name) {
    if (const study::Result* result = outcome.find(kind, subject, name))
      metrics.push_back({outcome.path(*result), result->unit, {}, name.starts_with("steady_")});
  };
  const int count = subject_count(scenario, kind);
  if (count > 3) {
    add_if_measured(study::all_subjects, headline(kind));
    return metrics;
  }
  for (int subject = 0; subject < count; ++subject) {
    add_if_measured(subject, "missed_duties");
    if (kind == Kind::station && scenario.stations[subject].visitors)
      add_if_measured(subject, service_measure(*scenario.stations[subject].visitors));
    add_if_measured(subject, headline(kind));
    add_if_measured(subject, "steady_" + headline(kind));
    if (best_value(outcome.find(kind, subject, "revenue")) != 0) add_if_measured(subject, "profit");
  }
  return metrics;
}

std::set<double> times_of(std::span<const study::Outcome> outcomes, const std::string& path) {
  std::set<double> times;
  for (const study::Outcome& outcome : outcomes)
    if (const study::Result* result = outcome.find(path))
      times.insert(outcome.axis(*result).begin(), outcome.axis(*result).end());
  return times;
}

double best_value(const study::Result* result) {
  if (result && !result->estimates.empty()) return result->estimates[0].mean;
  if (result && !result->exact.points.empty()) return result->exact.points[0];
  return std::nan("");
}

std::vector<int> subjects_to_show(const study::Outcome& outcome, Kind kind, bool all) {
  std::vector<int> subjects(subject_count(*outcome.scenario, kind));
  std::iota(subjects.begin(), subjects.end(), 0);
  if (all || std::ssize(subjects) <= most_subjects_shown) return subjects;
  constexpr std::size_t worst_shown = 5;
  std::vector<double> merits(subjects.size());
  for (const int subject : subjects) merits[subject] = merit_of(outcome, kind, subject);
  std::ranges::stable_sort(subjects, {}, [&](int subject) { return merits[subject]; });
  subjects.resize(worst_shown);
  return subjects;
}

bool is_worth_showing(const study::Outcome& outcome, const study::Result& result) {
  if (result.agreement() == study::Agreement::disagrees || result.name == headline(result.kind)) return true;
  const auto is_settled = [](const study::Estimate& estimate) {
    return estimate.form == study::Estimate::Form::settled || estimate.form == study::Estimate::Form::undefined;
  };
  if (outcome.simulated && std::ranges::all_of(result.estimates, is_settled)) return false;
  if (!outcome.simulated && best_value(&result) == 0 && result.axis == model::Axis::none) return false;
  if (!result.measure) return true;
  if (!outcome.simulated && result.exact.note == exact::needs_simulation) return false;
  const bool can_fail =
      result.kind == Kind::workshop || model::can_fail(block_of(*outcome.scenario, result.kind, result.subject));
  switch (result.measure->quantity) {
    case Quantity::waiting_in_outage:
    case Quantity::broken_by:
    case Quantity::missed_by_duty:
    case Quantity::charges:
    case Quantity::on_duty:
    case Quantity::energy_charged:
    case Quantity::planned_stops:
    case Quantity::waited_within:
    case Quantity::wait_p90:
    case Quantity::ride_through:
    case Quantity::pack_age_at:
    case Quantity::solar_by_month:
    case Quantity::wind_by_month:
    case Quantity::diesel_by_month:
    case Quantity::grid_by_month:
    case Quantity::repair_hours: return false;
    case Quantity::availability_at: return !outcome.simulated || outcome.scenario->run.times.size() <= 4;
    case Quantity::reliability_at: return can_fail && (!outcome.simulated || outcome.scenario->run.times.size() <= 4);
    case Quantity::maintainability:
    case Quantity::mean_up_time: return !outcome.simulated;
    case Quantity::failures: return result.kind == Kind::fleet;
    case Quantity::queue_length: return result.kind == Kind::station;
    case Quantity::saifi:
    case Quantity::saidi:
    case Quantity::caidi:
    case Quantity::asai: return outcome.scenario->fleets.empty() && outcome.scenario->stations.empty();
    case Quantity::energy_drawn: return outcome.scenario->stations[result.subject].power->efficiency < 1;
    case Quantity::cost_by:
      return best_value(&result) != 0 &&
             best_value(&result) != best_value(outcome.find(result.kind, result.subject, "cost"));
    case Quantity::profit: return best_value(outcome.find(result.kind, result.subject, "revenue")) != 0;
    case Quantity::charger_availability: return can_fail;
    default:
      return best_value(&result) != 0 || !outcome.simulated || result.estimates[0].form != study::Estimate::Form::usual;
  }
}

}  // namespace evram::output
