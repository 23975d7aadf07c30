#include "sim/cli/commands/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "sim/cli/options.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/keys/cell_model_reader.hpp"
#include "sim/input/logs/cycler_log.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/option.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/fits/cell_text.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/study/threads.hpp"

namespace evram::cli {
namespace {

using input::OptionValue;
using input::Place;

/// The value of a repeatable option for one of the logs.
std::optional<std::string> for_log(const std::vector<std::string>& values, const std::string& option, std::size_t log,
                                   std::size_t logs) {
  if (values.size() > 1 && values.size() != logs)
    Place::in(option).fail(
        fmt::format("given {} times for {} logs; give it once, or once for each", values.size(), logs));
  return values.empty() ? std::nullopt : std::optional(values[values.size() == 1 ? 0 : log]);
}

double read_celsius(const std::string& text) {
  const bool is_bare = input::to_number(text).has_value();
  return OptionValue("--temperature", is_bare ? text + " C" : text).field().temperature();
}

void make_charging_positive(input::CyclerReading& reading, const std::string& given) {
  const int sign = given.empty() ? analytics::charging_sign(reading.log) : given == "positive" ? 1 : -1;
  const char* why = !given.empty() ? "as given" : sign != 0 ? "since the voltage rises with it" : "by assumption";
  reading.notes.push_back(fmt::format("{} current charges, {}", sign < 0 ? "negative" : "positive", why));
  if (sign < 0)
    for (double& amps : reading.log.amps) amps = -amps;
}

input::CyclerReading read_log(const CellOptions& options, std::size_t index, double capacity) {
  const auto temperature = for_log(options.temperatures, "--temperature", index, options.logs.size());
  const auto soc = for_log(options.start_socs, "--start-soc", index, options.logs.size());
  const auto celsius = temperature ? std::optional(read_celsius(*temperature)) : std::nullopt;
  input::CyclerReading reading = input::read_cycler_log(options.logs[index], options.log, capacity, celsius);
  if (celsius) reading.notes.push_back(fmt::format("{:g} °C, as given", *celsius));
  if (soc) reading.log.start_soc = OptionValue("--start-soc", *soc).field().probability();
  make_charging_positive(reading, options.charging);
  return reading;
}

input::Notes joined(input::Notes notes, const input::Notes& more) {
  notes.insert(notes.end(), more.begin(), more.end());
  return notes;
}

std::vector<analytics::OcvTable> read_ocv_tables(const CellOptions& options, std::string& report) {
  std::vector<analytics::OcvTable> tables;
  for (const std::string& file : options.ocv) {
    input::Notes notes;
    const analytics::OcvTable table = input::read_ocv_table(file, options.log.decimal, notes);
    if (std::ranges::count(tables, table.celsius, &analytics::OcvTable::celsius) > 0)
      Place::in(file).fail("two tables are for one temperature; put each one's in its name, as in ocv-45C.csv");
    if (options.ocv.size() > 1) notes.push_back(fmt::format("for the logs nearest to {:g} °C", table.celsius));
    tables.push_back(table), report += output::notes_text(file, notes);
  }
  return tables;
}

}  // namespace

int fit_cell(const CellOptions& options) try {
  const double capacity = OptionValue("--capacity", options.capacity).field().positive_in("Ah");
  const std::vector<std::string> inputs = joined(options.logs, options.ocv);
  check_writable(options.model, {inputs.begin(), inputs.end()});
  std::vector<analytics::CyclerLog> logs;
  std::vector<input::Notes> notes;
  for (std::size_t i = 0; i < options.logs.size(); ++i) {
    input::CyclerReading reading = read_log(options, i, capacity);
    logs.push_back(std::move(reading.log)), notes.push_back(std::move(reading.notes));
  }
  std::string report;
  const study::Threads threads;
  const analytics::CellFit fit =
      analytics::fit_cell(logs, {capacity, options.branches, read_ocv_tables(options, report), threads.lend()});
  output::save_text(options.model, output::cell_model_yaml(fit.model));
  for (std::size_t i = 0; i < logs.size(); ++i)
    report += output::notes_text(logs[i].name, joined(notes[i], output::describe(fit.records[i])));
  std::cout << report << '\n' << output::cell_fit_text(fit, options.branches == 0) << std::flush;
  std::cerr << "Wrote " << options.model << '\n';
  return done;
} catch (const analytics::UnfitLogs& error) {
  throw input::InputError(error.what());
}

int replay(const CellOptions& options) try {
  const analytics::CellModel model = input::read_cell_model(options.model, Place::in(options.model));
  const input::CyclerReading reading = read_log(options, 0, model.capacity);
  const analytics::CyclerLog& log = reading.log;
  const analytics::Record record = analytics::record_for_replay(model, log);
  analytics::check_capacity(record);
  const std::vector<double> predicted = analytics::predict(model, record);
  std::cout << output::replay_csv(record, predicted, reading.all_seconds, reading.from_row) << std::flush;
  std::cerr << output::notes_text(
      log.name, joined(joined(reading.notes, output::describe(record)), {output::replay_summary(record, predicted)}));
  const analytics::Cell cell(model, log.celsius);
  warn(cell.excursions(analytics::extent_of(record.soc), analytics::extent_of(log.amps)));
  return done;
} catch (const analytics::UnfitLogs& error) {
  throw input::InputError(error.what());
}

}  // namespace evram::cli
