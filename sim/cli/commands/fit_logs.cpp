#include "sim/cli/commands/fit_logs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "sim/cli/options.hpp"
#include "sim/input/logs/charging_log.hpp"
#include "sim/input/logs/outage_log.hpp"
#include "sim/input/text/option.hpp"
#include "sim/model/law.hpp"
#include "sim/output/fits/log_report.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::cli {
namespace {

using input::OptionValue;
using input::Place;

template <class Report>
int print(const FitOptions& options, const Report& report, const input::Notes& notes) {
  std::cout << (options.json ? to_json(report, notes)
                             : output::notes_text(options.file, notes) + "\n" + to_text(report));
  return done;
}

/// NaN is a value that was not recorded.
output::Observed observe(std::vector<double> values, const std::string& unit) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  std::ranges::sort(values);  // so that the order of the rows leaves no trace in the sum
  output::Observed seen{.unit = unit, .count = values.size(), .fits = analytics::fit_laws(values)};
  for (const double value : values) seen.total += value, seen.zeros += value == 0;
  return seen;
}

double period_or(const FitOptions& options, double hours) {
  return options.period.empty() ? hours : OptionValue("--period", options.period).field().positive_time();
}

/// The span of all rows, whichever the filter keeps, and at least the year for which such logs are kept.
double assumed_period(const FitOptions& options, const input::OutageLog& kept) {
  double hours = std::max(kept.hours, model::hours_per_year);
  input::LogOptions unfiltered = options.log;
  unfiltered.where.clear();
  try {
    if (!options.log.where.empty()) hours = std::max(hours, input::read_outage_log(options.file, unfiltered).hours);
  } catch (const input::InputError&) {  // the filter may be there to keep out rows that cannot be read
  }
  return hours;
}

double read_clock_shift(const std::string& text) {
  if (text.empty()) return 0;
  const input::ValueWithUnit shift = OptionValue("--clock-shift", text).field().quantity();
  if (!shift.is_time() || std::abs(shift.value) > 24)
    Place::in("--clock-shift").fail(R"(write a time of a day or less, such as "1 h" or "-5 h")");
  return shift.value;
}

}  // namespace

int fit_life(const FitOptions& options) {
  using Measure = output::LifeReport::Measure;
  const input::LifeLog log = input::read_life_log(options.file, options.log, options.status);
  const auto unit = input::find_unit(log.unit);
  output::LifeReport report{.unit = log.unit,
                            .measure = !unit             ? Measure::count
                                       : unit->is_time() ? Measure::time
                                                         : Measure::other_unit,
                            .fits = analytics::fit_laws(log.lifetimes),
                            .least_mean = analytics::least_mean_without_failure(log.lifetimes)};
  for (const analytics::Lifetime& life : log.lifetimes)
    (life.censored ? report.censored : report.failures) += life.count;
  return print(options, report, log.notes);
}

int fit_outages(const FitOptions& options) {
  using input::OutageRows;
  const OutageRows rows = !options.served.empty()             ? OutageRows::customers
                          : !options.log.column("by").empty() ? OutageRows::by_column
                                                              : OutageRows::one_site;
  const input::OutageLog log = input::read_outage_log(options.file, options.log, rows);
  const double served =
      options.served.empty() ? log.sites : OptionValue("--served", options.served).field().count(1, 10'000'000'000);
  output::OutageReport report{.hours = period_or(options, assumed_period(options, log)),
                              .hours_assumed = options.period.empty()};
  if (report.hours < log.hours - 24)  // a leap year has a day more
    Place::in("--period")
        .fail(fmt::format("the log spans {:.1f} days; give a period at least as long", log.hours / 24));
  std::vector<double> durations;
  for (const input::Outage& outage : log.outages) {
    if (outage.customers > served)
      Place::in("--served")
          .fail(fmt::format("one outage had {:.0f} customers; give at least as many", outage.customers));
    const double share = outage.customers / served * model::hours_per_year / report.hours;
    durations.push_back(std::round(3.6e6 * (outage.end - outage.start)) / 3.6e6);  // equal lengths stay equal
    report.saifi += share, report.saidi += share * durations.back();
  }
  if (report.saidi >= model::hours_per_year * (1 - 1e-6))
    Place::in(options.file)
        .fail(
            "the supply is never up between the first start and the last end; give the time that "
            "the log covers, as in --period \"1 year\"");
  report.durations = observe(durations, "h");
  return print(options, report, log.notes);
}

int fit_charging(const FitOptions& options) {
  const input::ChargingLog log =
      input::read_charging_log(options.file, options.log, read_clock_shift(options.clock_shift));
  const analytics::ArrivalPattern pattern = analytics::arrival_pattern(log.arrivals);
  const output::ChargingReport report{.hours = period_or(options, pattern.hours),
                                      .hours_assumed = options.period.empty(),
                                      .pattern = pattern,
                                      .most_at_once = analytics::most_at_once(log.arrivals, log.stays),
                                      .high_power = analytics::high_power(log.energies, log.stays),
                                      .stays = observe(log.stays, "h"),
                                      .energies = observe(log.energies, "kWh")};
  return print(options, report, log.notes);
}

}  // namespace evram::cli
