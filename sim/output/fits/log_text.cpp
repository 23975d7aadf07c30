#include <fmt/format.h>

#include <cmath>

#include "sim/model/law.hpp"
#include "sim/output/fits/log_report.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using analytics::Family;
using analytics::LawFit;

/// Five significant digits, and no exponent for a large number of ordinary size.
std::string figure(double value) {
  return value >= 1e4 && value < 1e10 ? fmt::format("{:.0f}", value) : fmt::format("{:.5g}", value);
}

std::string count_text(double count, std::string_view noun) { return count_of(std::llround(count), noun); }

std::string laws_table(const std::vector<LawFit>& fits, const std::string& unit) {
  TextTable table;
  table.add({"Law", "Parameters, with 95 % intervals", fmt::format("Mean ({})", unit), "Log-likelihood", "AIC"});
  for (const LawFit& fit : fits) {
    std::vector<std::string> parameters;
    for (const analytics::Parameter& each : fit.parameters)
      parameters.push_back(
          fmt::format("{} {} ({} to {})", each.name, figure(each.value), figure(each.low), figure(each.high)));
    table.add({std::string(name(fit.family)), parameters[0], figure(fit.mean),
               fmt::format("{:.3f}", fit.log_likelihood), fmt::format("{:.2f}", fit.aic())});
    if (parameters.size() > 1) table.add({"", parameters[1]});
  }
  if (fits.size() == 1) table.add_line("The other laws need at least two different values.");
  if (fits.size() == 2 || fits.size() == 3) table.add_line("For the laws that are left out, no maximum was found.");
  if (fits.size() > 1 && fits[1].aic() < fits[0].aic() + 2)
    table.add_line("The data hardly tells apart laws whose AIC is within 2.");
  return table.text();
}

/// `unit` follows each number. The law is stretched to the mean that is given.
std::string law_text(const LawFit& fit, double mean, const std::string& unit) {
  const auto amount = [&](double value) { return figure(value * mean / fit.mean) + " " + unit; };
  if (fit.family == Family::exponential) return amount(fit.mean);
  if (fit.family == Family::weibull)
    return fmt::format("{{weibull: {{shape: {}, scale: {}}}}}", figure(fit.parameters[0].value),
                       amount(fit.parameters[1].value));
  return fmt::format("{{{}: {{mean: {}, sd: {}}}}}", name(fit.family), amount(fit.mean), amount(fit.sd));
}

/// The best law, with the observed mean, on which availability and load depend most.
std::string law_text(const Observed& seen, double mean) { return law_text(seen.fits.front(), mean, seen.unit); }

/// A bare energy is fixed, where a bare time is exponential.
std::string energy_text(const Observed& seen) {
  if (seen.fits.size() > 1 && seen.fits[0].family == Family::exponential)
    return fmt::format("{{gamma: {{mean: {0} kWh, sd: {0} kWh}}}}", figure(seen.mean()));
  return law_text(seen, seen.mean());
}

std::string observed_text(const std::string& what, const Observed& seen) {
  if (seen.count == 0) return "";
  const std::string zeros = seen.zeros > 0 ? fmt::format(" The fits leave out {} of 0.", seen.zeros) : "";
  return fmt::format("\n{}: mean {} {} over {}, {:.1f} {} in all.{}\n{}", what, figure(seen.mean()), seen.unit,
                     count_text(seen.count, "record"), seen.total, seen.unit, zeros,
                     seen.fits.empty() ? "" : laws_table(seen.fits, seen.unit));
}

std::string pasting(const std::string& lines) { return "\nFor a scenario:\n\n" + lines; }

}  // namespace

std::string scenario_lines(const LifeReport& report) {
  using Measure = LifeReport::Measure;
  const std::string unit = report.measure == Measure::time    ? report.unit
                           : report.measure == Measure::count ? "/ pace"
                                                              : report.unit + " / pace";
  const std::string pace = fmt::format("parameters:\n  pace: 1000 {}/year  # replace with the {} of a year\n",
                                       report.measure == Measure::count ? "" : report.unit, report.unit);
  const std::string part = report.fits.empty()
                               ? fmt::format("{} {}}}  # a bound, since none failed", figure(report.least_mean), unit)
                               : law_text(report.fits[0], report.fits[0].mean, unit) + "}";
  return fmt::format("{}blocks:\n  part: {{failure: {}\n", report.measure == Measure::time ? "" : pace, part);
}

std::string scenario_lines(const OutageReport& report) {
  const double up = (model::hours_per_year - report.saidi) / report.saifi;
  return fmt::format(
      "grids:\n  supply: {{saifi: {} /year, saidi: {} min}}\n"
      "  # or, with the best law of the durations at their mean:\n  # supply: {{failure: {} h, repair: {}}}\n",
      figure(report.saifi), figure(60 * report.saidi), figure(up),
      law_text(report.durations, report.saidi / report.saifi));
}

std::string scenario_lines(const ChargingReport& report) {
  const auto weights = [](const char* key, const std::vector<double>& values) {
    return values.empty() ? "" : fmt::format("      {}: [{:.3f}]\n", key, fmt::join(values, ", "));
  };
  std::string text = fmt::format(
      "stations:\n  hub:\n    chargers: {}  # the most in use at once\n    arrivals:\n      rate: {} /h\n{}{}",
      report.most_at_once, figure(report.rate()), weights("by_hour", report.pattern.by_hour),
      weights("by_weekday", report.pattern.by_weekday));
  if (!report.stays.fits.empty()) text += fmt::format("    charge: {}\n", law_text(report.stays, report.stays.mean()));
  if (report.high_power > 0)
    text += fmt::format(
        "    energy: {}\n    power: {} kW  # 99 % of visits averaged no more; use the chargers' rating if known\n",
        energy_text(report.energies), figure(report.high_power));
  return text;
}

std::string to_text(const LifeReport& report) {
  const std::string found =
      report.fits.empty() ? wrap(fmt::format("No law can be fitted. At a constant failure rate, the mean life is above "
                                             "{} {} with 95 % confidence.",
                                             figure(report.least_mean), report.unit))
                          : laws_table(report.fits, report.unit);
  return fmt::format("{} and {} censored, in {}.\n{}{}", count_text(report.failures, "failure"),
                     with_commas(std::llround(report.censored)), report.unit, found, pasting(scenario_lines(report)));
}

std::string to_text(const OutageReport& report) {
  std::string text =
      fmt::format("{} in {} days.\n", count_text(report.durations.count, "outage"), figure(report.hours / 24));
  if (report.hours_assumed)
    text += "That period is assumed: the log's span, or a year if that is longer. Give the true one with --period.\n";
  text += fmt::format("SAIFI {} a year, SAIDI {} min a year, CAIDI {} min, availability {:.4f} %.\n",
                      figure(report.saifi), figure(60 * report.saidi), figure(60 * report.saidi / report.saifi),
                      100 * (1 - report.saidi / model::hours_per_year));
  return text + observed_text("Duration", report.durations) + pasting(scenario_lines(report));
}

std::string to_text(const ChargingReport& report) {
  std::string text = fmt::format("{} in {} days: {} a day.\n", count_text(report.stays.count, "arrival"),
                                 figure(report.hours / 24), figure(24 * report.rate()));
  if (report.hours_assumed && report.pattern.longest_gap > std::max(72.0, 20 / report.rate()))
    text +=
        wrap(fmt::format("Nobody came for {:.0f} days on end. If the station or its log was shut, give the time "
                         "that it was open with --period.",
                         report.pattern.longest_gap / 24));
  if (report.pattern.by_weekday.empty()) text += "That is too short to compare weekdays.\n";
  return text + observed_text("Stay", report.stays) + observed_text("Energy", report.energies) +
         pasting(scenario_lines(report));
}

}  // namespace evram::output
