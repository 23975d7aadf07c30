// The fits to logs as lines of YAML, to paste into a scenario.
#include <fmt/format.h>

#include "sim/model/law.hpp"
#include "sim/output/fits/fitted_number.hpp"
#include "sim/output/fits/log_report.hpp"

namespace evram::output {
namespace {

using analytics::Family;
using analytics::LawFit;

/// Writes a fitted law, scaled to have the given mean. `unit` follows each number.
std::string law_yaml(const LawFit& fit, double mean, const std::string& unit) {
  const auto amount = [&](double value) { return fitted_number(value * mean / fit.mean) + " " + unit; };
  if (fit.family == Family::exponential) return amount(fit.mean);
  if (fit.family == Family::weibull)
    return fmt::format("{{weibull: {{shape: {}, scale: {}}}}}", fitted_number(fit.parameters[0].value),
                       amount(fit.parameters[1].value));
  return fmt::format("{{{}: {{mean: {}, sd: {}}}}}", name(fit.family), amount(fit.mean), amount(fit.sd));
}

/// Writes the best law with the observed mean, not its fitted one, since availability and load depend most on the mean.
std::string best_law_yaml(const Observed& sample, double mean) {
  return law_yaml(sample.fits.front(), mean, sample.unit);
}

/// A scenario takes a bare energy as fixed, not exponential. So an exponential fit is written as the equal gamma law.
std::string energy_yaml(const Observed& sample) {
  if (sample.fits.size() > 1 && sample.fits[0].family == Family::exponential)
    return fmt::format("{{gamma: {{mean: {0} kWh, sd: {0} kWh}}}}", fitted_number(sample.mean()));
  return best_law_yaml(sample, sample.mean());
}

/// Writes the block of a part whose life was fitted. `unit` follows each number.
std::string part_yaml(const LifeReport& report, const std::string& unit) {
  const std::string start = "blocks:\n  part: {failure: ";
  if (report.fits.empty())
    return fmt::format("{}{} {}}}  # a bound, since none failed\n", start, fitted_number(report.least_mean), unit);
  return start + law_yaml(report.fits[0], report.fits[0].mean, unit) + "}\n";
}

}  // namespace

std::string scenario_lines(const LifeReport& report) {
  if (report.measure == LifeReport::Measure::time) return part_yaml(report, report.unit);
  // A scenario needs lives as times, so a distance or a count is divided by a pace that the user must fill in.
  const bool is_count = report.measure == LifeReport::Measure::count;
  const std::string pace = fmt::format("parameters:\n  pace: 1000 {}/year  # replace with the {} of a year\n",
                                       is_count ? "" : report.unit, report.unit);
  return pace + part_yaml(report, is_count ? "/ pace" : report.unit + " / pace");
}

std::string scenario_lines(const OutageReport& report) {
  const double mean_up_time = (model::hours_per_year - report.saidi) / report.saifi;
  return fmt::format(
      "grids:\n  supply: {{saifi: {} /year, saidi: {} min}}\n"
      "  # or, with the best law of the durations at their mean:\n  # supply: {{failure: {} h, repair: {}}}\n",
      fitted_number(report.saifi), fitted_number(60 * report.saidi), fitted_number(mean_up_time),
      best_law_yaml(report.durations, report.saidi / report.saifi));
}

std::string scenario_lines(const ChargingReport& report) {
  const auto weights = [](const char* key, const std::vector<double>& values) {
    return values.empty() ? "" : fmt::format("      {}: [{:.3f}]\n", key, fmt::join(values, ", "));
  };
  std::string text = fmt::format(
      "stations:\n  hub:\n    chargers: {}  # the most in use at once\n    arrivals:\n      rate: {} /h\n{}{}",
      report.most_at_once, fitted_number(report.rate()), weights("by_hour", report.pattern.by_hour),
      weights("by_weekday", report.pattern.by_weekday));
  if (!report.stays.fits.empty())
    text += fmt::format("    charge: {}\n", best_law_yaml(report.stays, report.stays.mean()));
  if (report.high_power > 0)
    text += fmt::format(
        "    energy: {}\n    power: {} kW  # 99 % of visits averaged no more; use the chargers' rating if known\n",
        energy_yaml(report.energies), fitted_number(report.high_power));
  return text;
}

}  // namespace evram::output
