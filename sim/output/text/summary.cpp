#include "sim/output/text/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/output/text/missed_duties.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using model::Kind;

/// Returns NaN if the fleet has no such measure.
double fleet_value(const study::Outcome& outcome, int fleet, std::string_view measure) {
  return best_value(outcome.find(Kind::fleet, fleet, measure));
}

std::string broken_phrase(const study::Outcome& outcome, int fleet) {
  const study::Result* largest_cause = nullptr;
  double largest_share = 0;
  for (const study::Result& result : outcome.of(Kind::fleet, fleet)) {
    if (result.stem() == "broken_by" && best_value(&result) > largest_share) {
      largest_cause = &result;
      largest_share = best_value(&result);
    }
  }
  if (!largest_cause) return "broken";
  return fmt::format("broken (the largest cause is {}, with {})", largest_cause->label(), percent_text(largest_share));
}

/// It is empty unless a duty with a name was missed.
std::string most_missed_line(const study::Outcome& outcome, int fleet) {
  std::vector<MissedDuty> missed;
  for (const study::Result& result : outcome.of(Kind::fleet, fleet))
    if (result.stem() == "missed_by_duty" && best_value(&result) > 0)
      missed.push_back({result.label(), best_value(&result)});
  if (missed.empty()) return "";
  return wrap(fmt::format("Missed most, as a share of their own departures: {}.", most_missed(missed, percent_text)));
}

std::string missed_duties_lines(const study::Outcome& outcome, int fleet) {
  const double missed = fleet_value(outcome, fleet, "missed_duties");
  if (std::isnan(missed)) return "";
  const std::string& name = outcome.scenario->fleets[fleet].name;
  if (missed == 0) return wrap(fmt::format("No duty of {} was missed.", name));

  std::vector<std::string> causes;
  const auto add_cause = [&](std::string_view measure, std::string_view what_was_lacking) {
    const double share = fleet_value(outcome, fleet, measure);
    if (share > 0) causes.push_back(fmt::format("{} for want of {}", percent_text(share), what_was_lacking));
  };
  add_cause("missed_by/no_charge", "charge");
  add_cause("missed_by/no_vehicle", "a sound vehicle");
  const std::string sentence =
      fmt::format("Duties missed by {}, {}: {}. Some are missed on {} of days.", name, percent_text(missed),
                  fmt::join(causes, ", "), percent_text(fleet_value(outcome, fleet, "days_with_miss")));
  return wrap(sentence) + most_missed_line(outcome, fleet);
}

/// Splits the time that vehicles are out of service by its causes, the largest first.
std::string out_of_service_line(const study::Outcome& outcome, int fleet) {
  const double broken = fleet_value(outcome, fleet, "broken");
  const double waiting = fleet_value(outcome, fleet, "waiting");
  const double charging = fleet_value(outcome, fleet, "charging");
  const double lost = broken + waiting + charging;
  if (!(lost > 0)) return "";
  double in_outage = fleet_value(outcome, fleet, "waiting_in_outage");
  if (std::isnan(in_outage)) in_outage = 0;

  struct Cause {
    double share;
    std::string words;
  };
  const bool is_total = fleet == study::all_subjects;
  std::vector<Cause> causes{{charging, "charging"},
                            {broken, broken_phrase(outcome, fleet)},
                            {in_outage, "waiting in outages"},
                            {waiting - in_outage, is_total ? "waiting" : "queueing for a charger"}};
  std::ranges::stable_sort(causes, std::greater(), &Cause::share);
  std::vector<std::string> phrases;
  for (const Cause& cause : causes)
    if (cause.share > 1e-9 * lost) phrases.push_back(percent_text(cause.share) + " " + cause.words);
  const std::string name = is_total ? "all fleets" : outcome.scenario->fleets[fleet].name;
  return wrap(fmt::format("Time lost by {}, {}: {}.", name, percent_text(lost), fmt::join(phrases, ", ")));
}

std::string verdict_sentence(const study::Verdict& verdict) {
  if (verdict.disagreeing > 0) {
    return fmt::format(
        "Cross-check: {} of {} estimates DISAGREE with their exact values. Chance does that in about 1 run of "
        "{:.0f}; if more replications do not end it, evram has a fault.",
        with_commas(verdict.disagreeing), with_commas(verdict.disagreeing + verdict.agreeing),
        1 / study::false_alarm_rate);
  }
  const std::string rare =
      verdict.too_rare == 0 ? "" : fmt::format("; {} more were seen too rarely to tell", with_commas(verdict.too_rare));
  if (verdict.agreeing == 0) return fmt::format("Cross-check: no estimate could be compared{}.", rare);
  if (verdict.agreeing == 1)
    return fmt::format("Cross-check: the one estimate that could be compared agrees with its exact value{}.", rare);
  return fmt::format("Cross-check: all {} estimates that could be compared agree with their exact values{}.",
                     with_commas(verdict.agreeing), rare);
}

}  // namespace

std::string lost_time_line(const study::Outcome& outcome, int fleet) {
  return missed_duties_lines(outcome, fleet) + out_of_service_line(outcome, fleet);
}

std::string outages_line(const study::Outcome& outcome, int station) {
  constexpr std::size_t most_lengths = 6;
  const study::Result* const curve = outcome.find(Kind::station, station, "ride_through");
  if (!curve) return "";
  std::vector<std::string> phrases;
  for (std::size_t i = 0; i < curve->estimates.size() && phrases.size() < most_lengths; ++i) {
    const double hours = outcome.scenario->run.durations[i];
    const study::Estimate& share = curve->estimates[i];
    const bool is_too_uncertain = share.high - share.low > 0.2 || std::isnan(share.mean);
    if (hours < 1 || is_too_uncertain) continue;
    phrases.push_back(fmt::format("{} at {}", percent_text(share.mean), time_text(hours)));
    if (share.mean == 0) break;
  }
  if (phrases.empty()) return "";
  return wrap(fmt::format("Outages that {} rides through, by their length: {}.",
                          outcome.scenario->stations[station].name, fmt::join(phrases, ", ")));
}

std::string verdict_line(std::span<const study::Outcome> outcomes) {
  study::Verdict total;
  for (const study::Outcome& outcome : outcomes) {
    if (!outcome.solved || !outcome.simulated) return "";
    total.agreeing += outcome.verdict.agreeing;
    total.too_rare += outcome.verdict.too_rare;
    total.disagreeing += outcome.verdict.disagreeing;
  }
  return wrap(verdict_sentence(total));
}

}  // namespace evram::output
