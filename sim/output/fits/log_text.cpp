// The fits to logs as text for the terminal.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/model/law.hpp"
#include "sim/output/fits/fitted_number.hpp"
#include "sim/output/fits/log_report.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using analytics::LawFit;

std::string count_text(double count, std::string_view noun) { return count_of(std::llround(count), noun); }

std::string laws_table(const std::vector<LawFit>& fits, const std::string& unit) {
  TextTable table;
  table.add({"Law", "Parameters, with 95 % intervals", fmt::format("Mean ({})", unit), "Log-likelihood", "AIC"});
  for (const LawFit& fit : fits) {
    std::vector<std::string> parameters;
    for (const analytics::Parameter& each : fit.parameters)
      parameters.push_back(fmt::format("{} {} ({} to {})", each.name, fitted_number(each.value),
                                       fitted_number(each.low), fitted_number(each.high)));
    table.add({std::string(name(fit.family)), parameters[0], fitted_number(fit.mean),
               fmt::format("{:.3f}", fit.log_likelihood), fmt::format("{:.2f}", fit.aic())});
    if (parameters.size() > 1) table.add({"", parameters[1]});
  }
  if (fits.size() == 1) table.add_line("The other laws need at least two different values.");
  if (fits.size() == 2 || fits.size() == 3) table.add_line("For the laws that are left out, no maximum was found.");
  if (fits.size() > 1 && fits[1].aic() < fits[0].aic() + 2)
    table.add_line("The data hardly tells apart laws whose AIC is within 2.");
  return table.text();
}

std::string sample_text(const std::string& what, const Observed& sample) {
  if (sample.count == 0) return "";
  std::string text = fmt::format("\n{}: mean {} {} over {}, {:.1f} {} in all.", what, fitted_number(sample.mean()),
                                 sample.unit, count_text(sample.count, "record"), sample.total, sample.unit);
  if (sample.zeros > 0) text += fmt::format(" The fits leave out {} of 0.", sample.zeros);
  text += "\n";
  if (!sample.fits.empty()) text += laws_table(sample.fits, sample.unit);
  return text;
}

std::string for_a_scenario(const std::string& lines) { return "\nFor a scenario:\n\n" + lines; }

}  // namespace

std::string to_text(const LifeReport& report) {
  std::string text = fmt::format("{} and {} censored, in {}.\n", count_text(report.failures, "failure"),
                                 with_commas(std::llround(report.censored)), report.unit);
  if (report.fits.empty()) {
    text += wrap(fmt::format(
        "No law can be fitted. At a constant failure rate, the mean life is above {} {} with 95 % confidence.",
        fitted_number(report.least_mean), report.unit));
  } else {
    text += laws_table(report.fits, report.unit);
  }
  return text + for_a_scenario(scenario_lines(report));
}

std::string to_text(const OutageReport& report) {
  std::string text =
      fmt::format("{} in {} days.\n", count_text(report.durations.count, "outage"), fitted_number(report.hours / 24));
  if (report.hours_assumed)
    text += "That period is assumed: the log's span, or a year if that is longer. Give the true one with --period.\n";
  text +=
      fmt::format("SAIFI {} a year, SAIDI {} min a year, CAIDI {} min, availability {:.4f} %.\n",
                  fitted_number(report.saifi), fitted_number(60 * report.saidi),
                  fitted_number(60 * report.saidi / report.saifi), 100 * (1 - report.saidi / model::hours_per_year));
  return text + sample_text("Duration", report.durations) + for_a_scenario(scenario_lines(report));
}

std::string to_text(const ChargingReport& report) {
  std::string text = fmt::format("{} in {} days: {} a day.\n", count_text(report.stays.count, "arrival"),
                                 fitted_number(report.hours / 24), fitted_number(24 * report.rate()));
  // A gap is suspicious if it is longer than three days, and than twenty mean gaps.
  if (report.hours_assumed && report.pattern.longest_gap > std::max(72.0, 20 / report.rate()))
    text +=
        wrap(fmt::format("Nobody came for {:.0f} days on end. If the station or its log was shut, give the time "
                         "that it was open with --period.",
                         report.pattern.longest_gap / 24));
  if (report.pattern.by_weekday.empty()) text += "That is too short to compare weekdays.\n";
  return text + sample_text("Stay", report.stays) + sample_text("Energy", report.energies) +
         for_a_scenario(scenario_lines(report));
}

}  // namespace evram::output
