// The options that several commands share, and the groups of commands.
#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "sim/cli/options.hpp"

namespace evram::cli {

/// `example` follows the command's name in its help.
CLI::App* add_command(CLI::App& app, const std::string& name, const std::string& help, const std::string& example);

/// One value each time, so that what follows it is not swallowed.
CLI::Option* add_repeatable(CLI::App* command, const std::string& name, std::vector<std::string>& values,
                            const std::string& help);

void add_scenario(CLI::App* command, Options& options);
void add_printing(CLI::App* command, Options& options);
void add_all(CLI::App* command, Options& options);
void add_measures(CLI::App* command, Options& options);
void add_report(CLI::App* command, Options& options);
void add_delivery(CLI::App* command, Options& options);
void add_simulation(CLI::App* command, Options& options);

/// Set by the command that was chosen, and called once all its arguments are known to be good.
using Action = std::function<int()>;

/// `fit` and `replay`, which read logs.
void add_log_commands(CLI::App& app, Action& action);

void add_trace_command(CLI::App& app, Action& action);

}  // namespace evram::cli
