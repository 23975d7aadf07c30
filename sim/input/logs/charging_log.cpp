#include "sim/input/logs/charging_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/logs/spans.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

SpanRoles session_roles() {
  return {{"arrival",
           "arrival, arrive, arrived, plug in, plugged in, plugin, connection time, connect, start, started, begin, "
           "connected, created, timestamp, datetime, date",
           "soc meter end duration zone", true},
          {"departure",
           "departure, depart, departed, plug out, unplug, unplugged, disconnect, disconnection, disconnected, end, "
           "ended, stop, stopped, finish",
           "soc meter requested duration zone by reason", true},
          {"stay", "stay, dwell, connected time, total duration, plugin duration, duration, charging time, charge time",
           ""}};
}

/// Whether most of the positive numbers are above 1,000, which is too much for one visit in kWh.
bool look_like_watt_hours(const std::vector<double>& values) {
  const auto count_above = [&](double least) {
    return std::ranges::count_if(values, [&](double x) { return x > least; });
  };
  return 2 * count_above(1000) > count_above(0);
}

/// The kWh of each row, with NaN where it is blank or negative. Empty if the log has no such column.
std::vector<double> read_energies(LogFile& log) {
  const Role role{"energy",
                  "energy delivered, kwh delivered, total energy, energy, kwh, wh, consumption, consumed, volume",
                  "capacity requested req max price cost fee per start stop", true};
  const auto column = log.find(role);
  if (!column) {
    log.note("found no column of energy; " + log.option("energy") + " names one");
    return {};
  }
  std::vector<double> kwh = log.measured(role, *column, "kWh", "Wh", look_like_watt_hours);
  for (double& energy : kwh)
    if (energy < 0) energy = NAN;
  if (const auto blanks = std::ranges::count_if(kwh, [](double x) { return std::isnan(x); }); blanks > 0)
    log.note(
        fmt::format("the energy is blank or negative in {} of the rows, which count as arrivals all the same", blanks));
  return kwh;
}

}  // namespace

ChargingLog read_charging_log(const std::filesystem::path& file, const LogOptions& options, double clock_shift) {
  LogFile log(file, options, session_roles().needed());
  std::vector<LoggedPeriod> visits = read_spans(log, session_roles());
  const std::vector<double> energies = read_energies(log);
  const auto arrival = [&](const LoggedPeriod& visit) { return visit.start.clock + 3600 * clock_shift; };
  std::ranges::stable_sort(visits, {}, arrival);
  ChargingLog result{.origin = start_of_week(arrival(visits.front()))};
  for (const LoggedPeriod& visit : visits) {
    result.arrivals.push_back((arrival(visit) - result.origin) / 3600);
    result.stays.push_back(visit.seconds / 3600);
    if (!energies.empty()) result.energies.push_back(energies[visit.row]);
  }
  log.note(
      fmt::format("arrivals from {} to {}", date_text(arrival(visits.front())), date_text(arrival(visits.back()))));
  log.note(clock_shift == 0
               ? fmt::format("hours are as written; if that is not local time, add {}", log.option("clock-shift"))
               : fmt::format("{:+g} h is added to the times as written", clock_shift));
  result.notes = log.notes();
  return result;
}

}  // namespace evram::input
