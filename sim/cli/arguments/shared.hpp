// The ways to declare a command and its options.
#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <memory>

#include "sim/api/checks.hpp"
#include "sim/cli/options.hpp"

namespace evram::cli {

/// Set by the command that was chosen, and called once all its arguments are known to be good.
using Action = std::function<int()>;

/// `example` follows the command's name in its help.
CLI::App* add_command(CLI::App& parent, const std::string& name, const std::string& help, const std::string& example);

/// `type` stands for the value in the help.
CLI::Option* add_text(CLI::App* command, const std::string& name, const std::string& type, std::string& value,
                      const std::string& help);

/// It takes one value each time it is given, so that it does not swallow a positional argument after it.
CLI::Option* add_repeatable(CLI::App* command, const std::string& name, const std::string& type,
                            std::vector<std::string>& values, const std::string& help);

template <class Number>
CLI::Option* add_number(CLI::App* command, const std::string& name, const std::string& type, Number& value,
                        api::Bounds<Number> bounds, const std::string& help) {
  return command->add_option(name, value, help)
      ->check(CLI::Range(bounds.least, bounds.most).description(""))
      ->type_name(type);
}

/// Makes a command's own arguments. If the command is chosen, `action` becomes a call of `run` on them. The command and
/// the action keep them alive.
template <class CommandArguments>
CommandArguments& arguments_for(CLI::App* command, Action& action, int (*run)(const CommandArguments&)) {
  const auto arguments = std::make_shared<CommandArguments>();
  command->callback([arguments, &action, run] { action = [arguments, run] { return run(*arguments); }; });
  return *arguments;
}

/// `arguments` must outlive the parsing.
void add_scenario_commands(CLI::App& app, Arguments& arguments, Action& action);

/// `fit` and `replay`.
void add_log_commands(CLI::App& app, Action& action);

void add_import_commands(CLI::App& app, Action& action);

}  // namespace evram::cli
