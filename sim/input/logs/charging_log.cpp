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

/// Where nothing gives the unit, a typical visit of more than 1,000 is taken to be in Wh.
std::vector<double> read_energies(LogFile& log) {
  const Role role{"energy",
                  "energy delivered, kwh delivered, total energy, energy, kwh, wh, consumption, consumed, volume",
                  "capacity requested req max price cost fee per start stop", true};
  const auto column = log.find(role);
  if (!column)
    return log.note("found no column of energy; " + log.option("energy") + " names one"), std::vector<double>();
  std::vector<double> kwh = log.measured(role, *column, "kWh", "Wh", [](const std::vector<double>& values) {
    const auto above = [&](double least) { return std::ranges::count_if(values, [&](double x) { return x > least; }); };
    return 2 * above(1000) > above(0);
  });
  std::ranges::replace_if(
      kwh, [](double x) { return x < 0; }, NAN);
  if (const auto blanks = std::ranges::count_if(kwh, [](double x) { return std::isnan(x); }); blanks > 0)
    log.note(
        fmt::format("the energy is blank or negative in {} of the rows, which count as arrivals all the same", blanks));
  return kwh;
}

}  // namespace

ChargingLog read_charging_log(const std::filesystem::path& file, const LogOptions& options, double clock_shift) {
  LogFile log(file, options, session_roles().needed());
  std::vector<LoggedPeriod> spans = read_spans(log, session_roles());
  const std::vector<double> energies = read_energies(log);
  const auto local = [&](const LoggedPeriod& span) { return span.start.clock + 3600 * clock_shift; };
  std::ranges::stable_sort(spans, {}, local);
  ChargingLog result{.origin = start_of_week(local(spans.front()))};
  for (const LoggedPeriod& span : spans) {
    result.arrivals.push_back((local(span) - result.origin) / 3600);
    result.stays.push_back(span.seconds / 3600);
    if (!energies.empty()) result.energies.push_back(energies[span.row]);
  }
  log.note(fmt::format("arrivals from {} to {}", date_text(local(spans.front())), date_text(local(spans.back()))));
  log.note(clock_shift == 0
               ? fmt::format("hours are as written; if that is not local time, add {}", log.option("clock-shift"))
               : fmt::format("{:+g} h is added to the times as written", clock_shift));
  result.notes = log.notes();
  return result;
}

}  // namespace evram::input
