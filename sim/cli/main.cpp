#include <csignal>
#include <iostream>

#include "sim/cli/arguments/shared.hpp"
#include "sim/input/error.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/page/common.hpp"

namespace evram::cli {
namespace {

int dispatch(int argc, char** argv) {
  Options options{.command = "evram"};
  for (int i = 1; i < argc; ++i) options.command += " " + output::shell_word(argv[i]);
  Action action;
  CLI::App app("evram: how often will an electric fleet and its chargers be available?", "evram");
  app.set_version_flag("--version", "evram " EVRAM_VERSION)->description("Print the version");
  app.require_subcommand(0, 1)->footer("Start with:\n  evram example city-depot > depot.yaml\n  evram run depot.yaml");
  add_scenario_commands(app, options, action);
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

/// Turns what is thrown into a message and an exit status.
int guarded(int argc, char** argv) {
  // With these ignored the write fails instead, so a closed pipe or a size limit cannot cost the result file.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = dispatch(argc, argv);
    return std::cout.flush() || status != done ? status : unfinished;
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

int main(int argc, char** argv) { return evram::cli::guarded(argc, argv); }
