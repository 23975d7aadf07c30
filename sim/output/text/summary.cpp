#include "sim/output/text/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/output/text/missed_duties.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using model::Kind;

std::string broken_phrase(const study::Outcome& outcome, int fleet) {
  const study::Result* worst = nullptr;
  for (const study::Result& result : outcome.of(Kind::fleet, fleet))
    if (result.stem() == "broken_by" && best_value(&result) > (worst ? best_value(worst) : 0)) worst = &result;
  if (!worst) return "broken";
  return fmt::format("broken (the largest cause is {}, with {})", worst->label(), percent_text(best_value(worst)));
}

/// Empty unless a duty with a name was missed.
std::string most_missed_line(const study::Outcome& outcome, int fleet) {
  std::vector<MissedDuty> missed;
  for (const study::Result& result : outcome.of(Kind::fleet, fleet))
    if (result.stem() == "missed_by_duty" && best_value(&result) > 0)
      missed.push_back({result.label(), best_value(&result)});
  if (missed.empty()) return "";
  return wrap(fmt::format("Missed most, as a share of their own departures: {}.", most_missed(missed, percent_text)));
}

std::string duties_line(const study::Outcome& outcome, int fleet) {
  const auto share = [&](std::string_view name) { return best_value(outcome.find(Kind::fleet, fleet, name)); };
  if (std::isnan(share("missed_duties"))) return "";
  const std::string& name = outcome.scenario->fleets[fleet].name;
  if (share("missed_duties") == 0) return wrap(fmt::format("No duty of {} was missed.", name));
  std::vector<std::string> causes;
  for (const auto& [label, words] :
       {std::pair{"missed_by/no_charge", "charge"}, {"missed_by/no_vehicle", "a sound vehicle"}})
    if (share(label) > 0) causes.push_back(fmt::format("{} for want of {}", percent_text(share(label)), words));
  return wrap(fmt::format("Duties missed by {}, {}: {}. Some are missed on {} of days.", name,
                          percent_text(share("missed_duties")), fmt::join(causes, ", "),
                          percent_text(share("days_with_miss")))) +
         most_missed_line(outcome, fleet);
}

}  // namespace

std::string lost_time_line(const study::Outcome& outcome, int fleet) {
  const auto share = [&](std::string_view name) { return best_value(outcome.find(Kind::fleet, fleet, name)); };
  const double waiting = share("waiting"), lost = share("broken") + waiting + share("charging");
  if (!(lost > 0)) return duties_line(outcome, fleet);
  const double outage = std::isnan(share("waiting_in_outage")) ? 0 : share("waiting_in_outage");
  std::vector<std::pair<double, std::string>> causes{
      {share("charging"), "charging"},
      {share("broken"), broken_phrase(outcome, fleet)},
      {outage, "waiting in outages"},
      {waiting - outage, fleet == study::all_subjects ? "waiting" : "queueing for a charger"}};
  std::ranges::stable_sort(causes, std::greater(), [](const auto& cause) { return cause.first; });
  std::vector<std::string> phrases;
  for (const auto& [amount, words] : causes)
    if (amount > 1e-9 * lost) phrases.push_back(percent_text(amount) + " " + words);
  return duties_line(outcome, fleet) +
         wrap(fmt::format("Time lost by {}, {}: {}.",
                          fleet == study::all_subjects ? "all fleets" : outcome.scenario->fleets[fleet].name,
                          percent_text(lost), fmt::join(phrases, ", ")));
}

std::string outages_line(const study::Outcome& outcome, int station) {
  const study::Result* const curve = outcome.find(Kind::station, station, "ride_through");
  std::vector<std::string> phrases;
  for (std::size_t i = 0; curve && i < curve->estimates.size() && phrases.size() < 6; ++i) {
    const double hours = outcome.scenario->run.durations[i], share = curve->estimates[i].mean;
    if (hours < 1 || curve->estimates[i].high - curve->estimates[i].low > 0.2 || std::isnan(share)) continue;
    phrases.push_back(fmt::format("{} at {}", percent_text(share), time_text(hours)));
    if (share == 0) break;
  }
  if (phrases.empty()) return "";
  return wrap(fmt::format("Outages that {} rides through, by their length: {}.",
                          outcome.scenario->stations[station].name, fmt::join(phrases, ", ")));
}

std::string verdict_line(std::span<const study::Outcome> outcomes) {
  study::Verdict all;
  for (const study::Outcome& outcome : outcomes) {
    if (!outcome.solved || !outcome.simulated) return "";
    all.agreeing += outcome.verdict.agreeing, all.too_rare += outcome.verdict.too_rare;
    all.disagreeing += outcome.verdict.disagreeing;
  }
  if (all.disagreeing > 0) {
    return wrap(fmt::format(
        "Cross-check: {} of {} estimates DISAGREE with their exact values. Chance does that in about 1 run of "
        "{:.0f}; if more replications do not end it, evram has a fault.",
        with_commas(all.disagreeing), with_commas(all.disagreeing + all.agreeing), 1 / study::false_alarm_rate));
  }
  const std::string rare =
      all.too_rare == 0 ? "" : fmt::format("; {} more were seen too rarely to tell", with_commas(all.too_rare));
  if (all.agreeing == 0) return wrap(fmt::format("Cross-check: no estimate could be compared{}.", rare));
  if (all.agreeing == 1)
    return wrap(
        fmt::format("Cross-check: the one estimate that could be compared agrees with its exact value{}.", rare));
  return wrap(fmt::format("Cross-check: all {} estimates that could be compared agree with their exact values{}.",
                          with_commas(all.agreeing), rare));
}

std::string Footnotes::mark(const std::string& reason) {
  if (std::ranges::count(reasons_, reason) == 0) reasons_.push_back(reason);
  return fmt::format("[{}]", std::ranges::find(reasons_, reason) - reasons_.begin() + 1);
}

std::vector<std::string> Footnotes::lines() const {
  std::vector<std::string> all(reasons_.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = fmt::format("[{}] No exact value: {}.", i + 1, reasons_[i]);
  return all;
}

}  // namespace evram::output
