#include "sim/api/fits/cell_fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/input/keys/cell_model_reader.hpp"
#include "sim/input/logs/cycler_log.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/option.hpp"
#include "sim/output/fits/cell_text.hpp"
#include "sim/output/text/wrap.hpp"
#include "sim/study/threads.hpp"

namespace evram::api {
namespace {

using input::OptionValue;
using input::Place;

/// The value of a repeatable option for one of the logs.
std::optional<std::string> for_log(const std::vector<std::string>& values, const std::string& option, std::size_t log,
                                   std::size_t logs) {
  if (values.size() > 1 && values.size() != logs)
    Place::in(option).fail(
        fmt::format("given {} times for {} logs; give it once, or once for each", values.size(), logs));
  if (values.empty()) return std::nullopt;
  return values.size() == 1 ? values[0] : values[log];
}

double read_celsius(const std::string& text) {
  const bool is_bare = input::to_number(text).has_value();
  return OptionValue("--temperature", is_bare ? text + " C" : text).field().temperature();
}

void make_charging_positive(input::CyclerReading& reading, const std::string& given) {
  int sign = given == "positive" ? 1 : -1;
  std::string why = "as given";
  if (given.empty()) {
    sign = analytics::charging_sign(reading.log);
    why = sign != 0 ? "since the voltage rises with it" : "by assumption";
  }
  reading.notes.push_back(fmt::format("{} current charges, {}", sign < 0 ? "negative" : "positive", why));
  if (sign < 0)
    for (double& amps : reading.log.amps) amps = -amps;
}

input::CyclerReading read_log(const CellRequest& request, std::size_t index, double capacity) {
  const auto temperature = for_log(request.temperatures, "--temperature", index, request.logs.size());
  const auto soc = for_log(request.start_socs, "--start-soc", index, request.logs.size());
  const auto celsius = temperature ? std::optional(read_celsius(*temperature)) : std::nullopt;
  input::CyclerReading reading = input::read_cycler_log(request.logs[index], request.log, capacity, celsius);
  if (celsius) reading.notes.push_back(fmt::format("{:g} °C, as given", *celsius));
  if (soc) reading.log.start_soc = OptionValue("--start-soc", *soc).field().probability();
  make_charging_positive(reading, request.charging);
  return reading;
}

input::Notes joined(input::Notes notes, const input::Notes& more) {
  notes.insert(notes.end(), more.begin(), more.end());
  return notes;
}

/// Adds to `report` what was understood of each table.
std::vector<analytics::OcvTable> read_ocv_tables(const CellRequest& request, std::string& report) {
  std::vector<analytics::OcvTable> tables;
  for (const std::string& file : request.ocv) {
    input::Notes notes;
    const analytics::OcvTable table = input::read_ocv_table(file, request.log.decimal, notes);
    if (std::ranges::count(tables, table.celsius, &analytics::OcvTable::celsius) > 0)
      Place::in(file).fail("two tables are for one temperature; put each one's in its name, as in ocv-45C.csv");
    if (request.ocv.size() > 1) notes.push_back(fmt::format("for the logs nearest to {:g} °C", table.celsius));
    tables.push_back(table);
    report += output::notes_text(file, notes);
  }
  return tables;
}

}  // namespace

FittedCell fit_cell(const CellRequest& request) try {
  const double capacity = OptionValue("--capacity", request.capacity).field().positive_in("Ah");
  std::vector<analytics::CyclerLog> logs;
  std::vector<input::Notes> notes;
  for (std::size_t i = 0; i < request.logs.size(); ++i) {
    input::CyclerReading reading = read_log(request, i, capacity);
    logs.push_back(std::move(reading.log));
    notes.push_back(std::move(reading.notes));
  }
  std::string report;
  const study::Threads threads;
  const analytics::CellFit fit =
      analytics::fit_cell(logs, {capacity, request.branches, read_ocv_tables(request, report), threads.lend()});
  for (std::size_t i = 0; i < logs.size(); ++i)
    report += output::notes_text(logs[i].name, joined(notes[i], output::describe(fit.records[i])));
  report += '\n' + output::cell_fit_text(fit, request.branches == 0);
  return {output::cell_model_yaml(fit.model), report};
} catch (const analytics::UnfitLogs& error) {
  throw input::InputError(error.what());
}

Replay replay(const std::string& model_file, const CellRequest& request) try {
  assert(request.logs.size() == 1);
  const analytics::CellModel model = input::read_cell_model(model_file, Place::in(model_file));
  const input::CyclerReading reading = read_log(request, 0, model.capacity);
  const analytics::CyclerLog& log = reading.log;
  const analytics::Record record = analytics::record_for_replay(model, log);
  analytics::check_capacity(record);
  const std::vector<double> predicted = analytics::predict(model, record);
  input::Notes notes = joined(reading.notes, output::describe(record));
  notes.push_back(output::replay_summary(record, predicted));
  const analytics::Cell cell(model, log.celsius);
  Replay replayed;
  replayed.csv = output::replay_csv(record, predicted, reading.all_seconds, reading.from_row);
  replayed.notes = output::notes_text(log.name, notes);
  replayed.warnings = cell.excursions(analytics::extent_of(record.soc), analytics::extent_of(log.amps));
  return replayed;
} catch (const analytics::UnfitLogs& error) {
  throw input::InputError(error.what());
}

}  // namespace evram::api
