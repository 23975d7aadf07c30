#include <csignal>
#include <iostream>

#include "sim/cli/arguments/shared.hpp"
#include "sim/input/error.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/page/common.hpp"

namespace evram::cli {
namespace {

/// Parses the command line, and runs the command that it names.
int dispatch(int argc, char** argv) {
  Arguments arguments{.command = "evram"};
  for (int i = 1; i < argc; ++i) arguments.command += " " + output::shell_word(argv[i]);
  Action action;
  CLI::App app("evram: how often will an electric fleet and its chargers be available?", "evram");
  app.set_version_flag("--version", "evram " EVRAM_VERSION)->description("Print the version");
  app.require_subcommand(0, 1)->footer("Start with:\n  evram example city-depot > depot.yaml\n  evram run depot.yaml");
  add_scenario_commands(app, arguments, action);
  add_log_commands(app, action);
  add_import_commands(app, action);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  if (action) return action();
  std::cerr << app.help();
  return bad_input;
}

/// Runs the command, and turns what is thrown into a message and an exit status.
int run_program(int argc, char** argv) {
  // A closed pipe or a limit on file size would end the program before it had saved its work. With these signals
  // ignored, only the write fails.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = dispatch(argc, argv);
    std::cout.flush();
    const bool lost_output = std::cout.fail();
    return status == done && lost_output ? unfinished : status;
  } catch (const input::InputError& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const output::BadFile& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "evram: out of memory; try fewer threads, vehicles or curve times\n";
  } catch (const std::exception& error) {
    std::cerr << "evram: " << error.what() << '\n';
  }
  return unfinished;
}

}  // namespace

}  // namespace evram::cli

int main(int argc, char** argv) { return evram::cli::run_program(argc, argv); }
