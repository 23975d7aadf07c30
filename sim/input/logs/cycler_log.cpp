#include "sim/input/logs/cycler_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/logs/date_columns.hpp"
#include "sim/input/logs/log_temperature.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;

Role time_role() {
  return {"time",
          "test time, total time, prog time, cumulative time, elapsed, time s, time sec, time h, time min, time ms, "
          "duration, time, seconds, secs, sec, t s, timestamp, datetime, date, zeit, t",
          "step dt dv cycle phase charge discharge °c c"};
}
Role current_role() {
  return {"current", "current measured, current, amps, amp, i ma, i a, curr, cur, strom, ma, i, a",
          "di dt set max min limit range density cycle"};
}
Role voltage_role() {
  return {"voltage", "voltage measured, voltage, volts, volt, ecell, ewe, potential, spannung, vol, mv, u v, v, u",
          "dv dq dt set max min limit range ocv"};
}

double largest(const std::vector<double>& values) {
  double most = 0;
  for (const double value : values) most = std::fmax(most, std::abs(value));
  return most;
}

/// Reads a role's column in `unit`. If nothing gives the column's own unit and any number is above `most`, the numbers
/// are taken to be thousandths of `unit`.
std::vector<double> read_column(LogFile& log, const Role& role, const std::string& unit, double most) {
  return log.measured(role, log.find(role).value(), unit, "m" + unit,
                      [&](const std::vector<double>& values) { return largest(values) > most; });
}

/// Whether the column has dates. A bare number is taken as elapsed time, even if it could be read as Unix time.
bool holds_dates(const LogFile& log, Index column) {
  const std::string& text = log.cell(log.size() / 2, column).text;
  return text.find_first_of("-/:") != std::string::npos &&
         (parse_date(text, DateOrder::day_first) || parse_date(text, DateOrder::month_first));
}

std::vector<double> read_seconds(LogFile& log) {
  if (!holds_dates(log, log.candidates(time_role()).front())) return read_column(log, time_role(), "s", HUGE_VAL);
  const Moments moments = read_dates(log, {find_dates(log, time_role()).value()}).front();
  std::vector<double> seconds;
  std::optional<Moment> first;
  for (const auto& moment : moments) {
    if (!first) first = moment;
    seconds.push_back(moment ? moment->utc() - first->utc() : NAN);
  }
  return seconds;
}

bool means_discharge(const std::string& text) {
  const std::string state = lower_case(text);
  return state == "d" || state.find("dch") != state.npos || state.find("disch") != state.npos;
}

/// Makes the current negative while the cell discharges, if the log has only its size and a column of states.
void apply_direction(LogFile& log, std::vector<double>& amps) {
  if (std::ranges::any_of(amps, [](double each) { return each < 0; })) return;
  for (const char* phrase : {"state", "status", "mode", "md", "type", "step name"}) {
    for (const Index column : columns_saying(phrase, log.columns())) {
      bool found = false;
      for (Index row = 0; row < log.size(); ++row) {
        if (!means_discharge(log.cell(row, column).text)) continue;
        amps[row] = -amps[row];
        found = true;
      }
      if (!found) continue;
      log.note(fmt::format("{} gives the current's direction", log.title(column)));
      return;
    }
  }
}

/// An OCV table's columns have no options of their own, so messages point to its header instead.
std::string spell_ocv_option(const std::string& name) {
  if (name == "decimal") return "--decimal";
  return name.ends_with("-unit") ? "a unit in the header" : "the header " + name;
}

}  // namespace

CyclerReading read_cycler_log(const std::filesystem::path& file, const LogOptions& options, double capacity,
                              std::optional<double> celsius) {
  LogFile table(file, options, {{time_role()}, {current_role()}, {voltage_role()}});
  CyclerReading reading;
  reading.all_seconds = read_seconds(table);
  std::vector<double> amps = read_column(table, current_role(), "A", 40 * capacity);
  const std::vector<double> volts = read_column(table, voltage_role(), "V", 1000);
  apply_direction(table, amps);
  analytics::CyclerLog& log = reading.log;
  log.name = file.string();
  log.celsius = celsius ? *celsius : find_celsius(table, file);
  for (Index row = 0; row < table.size(); ++row) {
    const double seconds = reading.all_seconds[row];
    if (std::isnan(seconds + amps[row] + volts[row])) {
      table.skip(row, "without a time, current or voltage");
      continue;
    }
    if (!log.seconds.empty() && seconds < log.seconds.back())
      table.cell(row, table.candidates(time_role()).front())
          .place.fail(fmt::format("time runs backwards, from {:.10g} s to {:.10g} s; sort the rows, give each test "
                                  "its own file, or name the column of total time with {}",
                                  log.seconds.back(), seconds, table.option("time")));
    if (volts[row] <= 0)
      table.cell(row, table.candidates(voltage_role()).front())
          .place.fail("a cell's voltage must be above 0; mend or empty this one");
    log.seconds.push_back(seconds);
    log.amps.push_back(amps[row]);
    log.volts.push_back(volts[row]);
    reading.from_row.push_back(row);
  }
  if (log.seconds.empty()) table.fail("no row has a time, a current and a voltage; check the columns");
  reading.notes = table.notes();
  return reading;
}

analytics::OcvTable read_ocv_table(const std::filesystem::path& file, const std::string& decimal, Notes& notes) {
  const Role soc{"soc", "soc, state of charge, charge", ""};
  const Role ocv{"ocv", "ocv, voltage, volts, mv, v", ""};
  LogFile table(file, {.decimal = decimal, .spell = spell_ocv_option}, {{soc}, {ocv}});
  const Index soc_column = table.find(soc).value();
  const std::vector<double> volts = read_column(table, ocv, "V", 1000);
  const std::vector<double> shares = table.amounts(soc, soc_column, "%", "%");
  const bool percent = largest(shares) > 1.5;
  table.note(fmt::format("soc is {}, {}", table.title(soc_column), percent ? "in %" : "from 0 to 1"));
  std::map<double, double> points;  // volts, by state of charge
  for (Index row = 0; row < table.size(); ++row) {
    const double share = shares[row] / (percent ? 100 : 1);
    if (std::isnan(share + volts[row])) {
      table.skip(row, "without a state of charge or a voltage");
    } else if (share < -0.2 || share > 1.2 || !points.emplace(share, volts[row]).second) {
      table.cell(row, soc_column).place.fail("give each state of charge once, from 0 to 100 %");
    }
  }
  if (points.size() < 2 || points.begin()->second >= points.rbegin()->second)
    table.fail("the voltage must rise with the state of charge; give two or more rows, by charge and not by depth");
  analytics::OcvTable result{.celsius = celsius_in_name(file).value_or(25)};
  for (const auto& [share, value] : points) {
    if (!result.volts.empty() && value <= result.volts.back()) continue;
    result.soc.push_back(share);
    result.volts.push_back(value);
  }
  if (result.soc.size() < points.size())
    table.note(fmt::format("left out {} points at which the voltage does not rise", points.size() - result.soc.size()));
  notes = table.notes();
  return result;
}

}  // namespace evram::input
