#include "sim/api/fits/log_fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/logs/charging_log.hpp"
#include "sim/input/logs/outage_log.hpp"
#include "sim/input/text/option.hpp"
#include "sim/model/law.hpp"

namespace evram::api {
namespace {

using input::OptionValue;
using input::Place;

/// Counts the values and fits laws to them. A NaN is a value that was not recorded, and is left out.
output::Observed summarise(std::vector<double> values, const std::string& unit) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  std::ranges::sort(values);  // so that the order of the rows leaves no trace in the sum
  output::Observed observed{.unit = unit, .count = values.size(), .fits = analytics::fit_laws(values)};
  for (const double value : values) {
    observed.total += value;
    if (value == 0) ++observed.zeros;
  }
  return observed;
}

double period_or(const LogFitRequest& request, double hours) {
  return request.period.empty() ? hours : OptionValue("--period", request.period).field().positive_time();
}

/// The time that an outage log is taken to cover: the span of all its rows, even those that --where leaves out, and at
/// least a year, since such logs are kept by the year.
double assumed_period(const LogFitRequest& request, const input::OutageLog& kept) {
  double hours = std::max(kept.hours, model::hours_per_year);
  input::LogOptions unfiltered = request.log;
  unfiltered.where.clear();
  try {
    if (!request.log.where.empty()) hours = std::max(hours, input::read_outage_log(request.file, unfiltered).hours);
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

output::LifeReport::Measure life_measure(const std::string& unit_name) {
  using Measure = output::LifeReport::Measure;
  const auto unit = input::find_unit(unit_name);
  if (!unit) return Measure::count;
  return unit->is_time() ? Measure::time : Measure::other_unit;
}

input::OutageRows outage_rows(const LogFitRequest& request) {
  if (!request.served.empty()) return input::OutageRows::customers;
  if (!request.log.column("by").empty()) return input::OutageRows::by_column;
  return input::OutageRows::one_site;
}

/// In hours, rounded to a millisecond so that equal lengths stay equal after the subtraction.
double duration_of(const input::Outage& outage) { return std::round(3.6e6 * (outage.end - outage.start)) / 3.6e6; }

}  // namespace

LogFit<output::LifeReport> fit_life(const LogFitRequest& request) {
  const input::LifeLog log = input::read_life_log(request.file, request.log, request.status);
  output::LifeReport report{.unit = log.unit,
                            .measure = life_measure(log.unit),
                            .fits = analytics::fit_laws(log.lifetimes),
                            .least_mean = analytics::least_mean_without_failure(log.lifetimes)};
  for (const analytics::Lifetime& life : log.lifetimes) {
    if (life.censored) {
      report.censored += life.count;
    } else {
      report.failures += life.count;
    }
  }
  return {report, log.notes};
}

LogFit<output::OutageReport> fit_outages(const LogFitRequest& request) {
  const input::OutageLog log = input::read_outage_log(request.file, request.log, outage_rows(request));
  const double served =
      request.served.empty() ? log.sites : OptionValue("--served", request.served).field().count(1, 10'000'000'000);
  output::OutageReport report{.hours = period_or(request, assumed_period(request, log)),
                              .hours_assumed = request.period.empty()};
  if (report.hours < log.hours - 24)  // a leap year has a day more
    Place::in("--period")
        .fail(fmt::format("the log spans {:.1f} days; give a period at least as long", log.hours / 24));
  std::vector<double> durations;
  for (const input::Outage& outage : log.outages) {
    if (outage.customers > served)
      Place::in("--served")
          .fail(fmt::format("one outage had {:.0f} customers; give at least as many", outage.customers));
    const double share = outage.customers / served * model::hours_per_year / report.hours;
    durations.push_back(duration_of(outage));
    report.saifi += share;
    report.saidi += share * durations.back();
  }
  if (report.saidi >= model::hours_per_year * (1 - 1e-6))
    Place::in(request.file)
        .fail(
            "the supply is never up between the first start and the last end; give the time that "
            "the log covers, as in --period \"1 year\"");
  report.durations = summarise(durations, "h");
  return {report, log.notes};
}

LogFit<output::ChargingReport> fit_charging(const LogFitRequest& request) {
  const input::ChargingLog log =
      input::read_charging_log(request.file, request.log, read_clock_shift(request.clock_shift));
  const analytics::ArrivalPattern pattern = analytics::arrival_pattern(log.arrivals);
  const output::ChargingReport report{.hours = period_or(request, pattern.hours),
                                      .hours_assumed = request.period.empty(),
                                      .pattern = pattern,
                                      .most_at_once = analytics::most_at_once(log.arrivals, log.stays),
                                      .high_power = analytics::high_power(log.energies, log.stays),
                                      .stays = summarise(log.stays, "h"),
                                      .energies = summarise(log.energies, "kWh")};
  return {report, log.notes};
}

}  // namespace evram::api
