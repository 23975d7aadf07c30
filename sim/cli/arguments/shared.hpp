// The ways to declare a command and its options.
#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <memory>

#include "sim/cli/options.hpp"

namespace evram::cli {

/// Set by the command that was chosen, and called once all its arguments are known to be good.
using Action = std::function<int()>;

/// `example` follows the command's name in its help.
CLI::App* add_command(CLI::App& parent, const std::string& name, const std::string& help, const std::string& example);

/// `type` stands for the value in the help.
CLI::Option* add_text(CLI::App* command, const std::string& name, const std::string& type, std::string& value,
                      const std::string& help);

/// One value each time, so that what follows it is not swallowed.
CLI::Option* add_repeatable(CLI::App* command, const std::string& name, const std::string& type,
                            std::vector<std::string>& values, const std::string& help);

template <class Number>
CLI::Option* add_number(CLI::App* command, const std::string& name, const std::string& type, Number& value,
                        Number least, Number most, const std::string& help) {
  return command->add_option(name, value, help)->check(CLI::Range(least, most).description(""))->type_name(type);
}

/// The options live as long as the command, and then the action, which is `run` on them.
template <class Given>
Given& options_for(CLI::App* command, Action& action, int (*run)(const Given&)) {
  const auto options = std::make_shared<Given>();
  command->callback([options, &action, run] { action = [options, run] { return run(*options); }; });
  return *options;
}

/// `options` must outlive the parsing.
void add_scenario_commands(CLI::App& app, Options& options, Action& action);

/// `fit` and `replay`.
void add_log_commands(CLI::App& app, Action& action);

void add_import_commands(CLI::App& app, Action& action);

}  // namespace evram::cli
