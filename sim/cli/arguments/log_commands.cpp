// The arguments of `fit` and `replay`.
#include "sim/cli/arguments/shared.hpp"
#include "sim/cli/commands/fit.hpp"

namespace evram::cli {
namespace {

CLI::Option* add_column(CLI::App* command, input::LogOptions& log, const std::string& role, const std::string& what) {
  return add_text(command, "--" + role, "COLUMN", log.columns[role], "The column of " + what + ", if it is not found");
}

void add_amount(CLI::App* command, input::LogOptions& log, const std::string& role, const std::string& what) {
  add_column(command, log, role, what);
  add_text(command, "--" + role + "-unit", "UNIT", log.units[role], "Its unit, if the header gives none");
}

void add_reading(CLI::App* command, input::LogOptions& log) {
  add_repeatable(command, "--where", "COLUMN=VALUE", log.where, "Keep only these rows, or with != the others");
  add_text(command, "--dates", "ORDER", log.dates, "day-first, month-first or year-first, if the file does not tell");
  add_text(command, "--decimal", "MARK", log.decimal, "point or comma, if the file does not tell");
}

void add_cycler_log(CLI::App* command, CellArguments& arguments) {
  add_repeatable(command, "--temperature", "T", arguments.temperatures,
                 "Such as 25C, in place of a column or the file's name");
  add_repeatable(command, "--start-soc", "SHARE", arguments.start_socs, "The first row's charge, such as 80%");
  add_text(command, "--charging", "SIGN", arguments.charging, "The sign of a charging current, if it is misjudged")
      ->check(CLI::IsMember({"positive", "negative"}));
  add_amount(command, arguments.log, "time", "time since the test began");
  add_amount(command, arguments.log, "current", "current");
  add_amount(command, arguments.log, "voltage", "voltage");
  add_reading(command, arguments.log);
}

void add_fit_cell(CLI::App* fit, Action& action) {
  CLI::App* command = add_command(*fit, "cell", "An equivalent circuit from a battery cycler's logs",
                                  "drive-0C.csv drive-25C.csv --capacity \"2 Ah\" -o cell.yaml");
  CellArguments& arguments = arguments_for(command, action, fit_cell);
  arguments.model = "cell.yaml";
  command->add_option("logs", arguments.logs, "CSV with time, current and voltage")->required()->type_name("LOG");
  add_text(command, "--capacity", "CHARGE", arguments.capacity, "The cell's rated capacity, such as \"2 Ah\"")
      ->required();
  add_text(command, "-o,--output", "FILE.yaml", arguments.model, "The model file; cell.yaml by default");
  add_number(command, "--branches", "N", arguments.branches, {1, 5},
             "1 to 5 RC branches; by default chosen by the held-out error");
  add_repeatable(command, "--ocv", "TABLE", arguments.ocv, "Open-circuit voltage by state of charge");
  add_cycler_log(command, arguments);
}

FitArguments& add_log(CLI::App* command, Action& action, int (*run)(const FitArguments&), const std::string& holding) {
  FitArguments& arguments = arguments_for(command, action, run);
  add_text(command, "file", "FILE", arguments.file, "CSV with " + holding)->required();
  command->add_flag("--json", arguments.json, "Print JSON instead of text");
  return arguments;
}

void add_fit_life(CLI::App* fit, Action& action) {
  CLI::App* command = add_command(*fit, "life", "Exponential, Weibull, lognormal and gamma laws from times to failure",
                                  "fans.csv --time hours --unit h");
  FitArguments& arguments = add_log(command, action, fit_life, "a row for each unit, failed or still running");
  add_column(command, arguments.log, "time", "times or distances");
  add_text(command, "--unit,--time-unit", "UNIT", arguments.log.units["time"],
           "Of the results, and of the column if its header gives none: h, km, cycles, ...");
  add_column(command, arguments.log, "status", "whether each failed");
  add_repeatable(command, "--failed", "VALUE", arguments.status.failed, "A status that means failed");
  add_repeatable(command, "--censored", "VALUE", arguments.status.censored, "A status that means still running");
  add_column(command, arguments.log, "count", "how many units a row stands for");
  add_reading(command, arguments.log);
}

void add_fit_outages(CLI::App* fit, Action& action) {
  CLI::App* command = add_command(*fit, "outages", "SAIFI, SAIDI and a law of duration from a log of power cuts",
                                  "outages.csv --where feeder=North --period \"3 years\"");
  FitArguments& arguments = add_log(command, action, fit_outages, "each outage's start, and its end or duration");
  add_text(command, "--period", "TIME", arguments.period,
           "That the log covers; by default its span, and at least a year");
  add_column(command, arguments.log, "start", "starts, or DATE+TIME");
  add_column(command, arguments.log, "end", "ends, or DATE+TIME");
  add_amount(command, arguments.log, "duration", "durations");
  CLI::Option* by = add_text(command, "--by", "COLUMN", arguments.log.columns["by"],
                             "Merge and count each of its values apart, and give the mean");
  CLI::Option* served =
      add_text(command, "--served", "N", arguments.served, "Customers in all, to weigh each row by its customers")
          ->excludes(by);
  add_column(command, arguments.log, "customers", "customers cut off")->needs(served);
  add_reading(command, arguments.log);
}

void add_fit_charging(CLI::App* fit, Action& action) {
  CLI::App* command =
      add_command(*fit, "charging", "Arrivals by hour and weekday, stay and energy from charging records",
                  "charges.csv --where site=Harbour");
  FitArguments& arguments =
      add_log(command, action, fit_charging, "each arrival, its departure or stay, and its energy");
  add_text(command, "--period", "TIME", arguments.period,
           "That the station was open; by default its first day to its last");
  add_text(command, "--clock-shift", "TIME", arguments.clock_shift,
           "Added to the log's times to make them local, such as \"1 h\"");
  add_column(command, arguments.log, "arrival", "arrivals, or DATE+TIME");
  add_column(command, arguments.log, "departure", "departures, or DATE+TIME");
  add_amount(command, arguments.log, "stay", "stays");
  add_amount(command, arguments.log, "energy", "energies");
  add_reading(command, arguments.log);
}

void add_replay(CLI::App& app, Action& action) {
  CLI::App* command = add_command(app, "replay", "Predict a log's voltage from its current, as CSV",
                                  "cell.yaml drive-25C.csv > predicted.csv");
  CellArguments& arguments = arguments_for(command, action, replay);
  add_text(command, "model", "FILE.yaml", arguments.model, "From `evram fit cell`")->required();
  arguments.logs.resize(1);
  add_text(command, "log", "LOG", arguments.logs[0], "CSV with time, current and voltage")->required();
  add_cycler_log(command, arguments);
}

}  // namespace

void add_log_commands(CLI::App& app, Action& action) {
  CLI::App* fit = add_command(app, "fit", "Turn logs into a scenario's figures, or a cell model",
                              "life fans.csv --time hours --unit h");
  fit->require_subcommand(0, 1)->callback([fit] {
    if (fit->get_subcommands().empty()) throw CLI::ValidationError("say what to fit: life, outages, charging or cell");
  });
  add_fit_life(fit, action);
  add_fit_outages(fit, action);
  add_fit_charging(fit, action);
  add_fit_cell(fit, action);
  add_replay(app, action);
}

}  // namespace evram::cli
