#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "sim/cli/commands.hpp"

namespace {

using evram::cli::Options;

/// One value each time, so that what follows it is not swallowed.
CLI::Option* add_repeatable(CLI::App* command, const std::string& name, std::vector<std::string>& values,
                            const std::string& help) {
  const auto keep = [&values](const CLI::results_t& given) { return values = given, true; };
  return command->add_option(name, keep, help)->expected(1)->take_all();
}

CLI::App* add_command(CLI::App& app, const std::string& name, const std::string& help, const std::string& example) {
  return app.add_subcommand(name, help)->footer("Example:\n  evram " + name + " " + example);
}

void add_scenario(CLI::App* command, Options& options) {
  command->add_option("file", options.file, "The scenario, in YAML")->required()->type_name("FILE");
  add_repeatable(command, "--set", options.settings, "Change one key of the scenario; may be repeated")
      ->type_name("KEY=VALUE");
}

void add_printing(CLI::App* command, Options& options) {
  command->add_option("--threads", options.threads, "Threads to use; all cores by default")
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("T");
  command->add_flag("--json", options.json, "Print JSON instead of a table");
}

void add_all(CLI::App* command, Options& options) {
  command->add_flag("--all", options.all, "Show every subject and measure in the table");
}

void add_measures(CLI::App* command, Options& options) {
  add_repeatable(command, "--measure", options.measures, "A measure to show in a sweep's table; may be repeated")
      ->type_name("PATH");
}

void add_delivery(CLI::App* command, Options& options) {
  command
      ->add_option("-o,--output", options.output,
                   "The result file; by default NAME.h5 in this folder, and none for /dev/null")
      ->type_name("FILE.h5");
  CLI::Option* no_exact =
      command->add_flag("--no-exact", options.no_exact, "Skip the exact values and the cross-check");
  command->add_flag("--strict", options.strict, "Exit with status 3 if an estimate disagrees with its exact value");
  no_exact->excludes("--strict");
}

void add_simulation(CLI::App* command, Options& options) {
  add_scenario(command, options);
  command->add_option("-n,--replications", options.replications, "Replaces run.replications")->type_name("N");
  command->add_option("--seed", options.seed, "Replaces run.seed")->type_name("S");
  add_printing(command, options), add_delivery(command, options);
  command->add_option("--shard", options.shard, "Do one part of the work, for `evram merge`")->type_name("K/N");
  command->add_option("--checkpoint-every", options.checkpoint_every, "Time between checkpoints; \"30 s\" by default")
      ->type_name("TIME");
  command->add_flag("--resume", options.resume, "Carry on from the checkpoint of the same command");
}

int dispatch(int argc, char** argv) {
  namespace cli = evram::cli;
  Options options;
  CLI::App app("evram: how often will an electric fleet and its chargers be available?", "evram");
  app.set_version_flag("--version", "evram " EVRAM_VERSION)->description("Print the version");
  app.require_subcommand(0, 1)->footer("Start with:\n  evram run scenarios/city-depot.yaml");

  CLI::App* run = add_command(app, "run", "Simulate a scenario, with exact values beside the estimates",
                              "depot.yaml -n 500 --set stations.depot.chargers=30");
  add_simulation(run, options), add_all(run, options);

  CLI::App* solve =
      add_command(app, "solve", "Give exact values only, and which parts matter", "vehicle.yaml --cut-sets 3");
  add_scenario(solve, options), add_printing(solve, options), add_all(solve, options);
  solve->add_option("--cut-sets", options.cut_set_order, "The most parts in a minimal cut set; 2 by default")
      ->check(CLI::Range(0, 64).description(""))
      ->type_name("ORDER");

  CLI::App* sweep = add_command(
      app, "sweep", "Run or solve a scenario over lists or ranges of values",
      R"(depot.yaml --vary "stations.depot.chargers=20..40 step 5" --vary "fleets.buses.charge=1 h,90 min")");
  add_repeatable(sweep, "--vary", options.variations, "A key and its values; may be repeated")
      ->required()
      ->type_name("KEY=A,B,C");
  add_simulation(sweep, options), add_measures(sweep, options);
  sweep->add_flag("--solve", options.solve, "Give exact values only")->excludes("--no-exact", "--shard", "--resume");

  CLI::App* check = add_command(app, "check", "Validate a scenario, and say what was understood", "depot.yaml");
  add_scenario(check, options);

  CLI::App* merge = add_command(app, "merge", "Join shards into the result of a single run", "part-*.h5 -o all.h5");
  merge->add_option("shards", options.shards, "Every shard's file, in any order")->required()->type_name("FILE.h5");
  add_printing(merge, options), add_delivery(merge, options), add_all(merge, options), add_measures(merge, options);

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? cli::done : cli::bad_input;
  }
  if (*solve || options.solve) return cli::solve(options);
  if (*run || *sweep) return cli::simulate(options);
  if (*check) return cli::check(options);
  if (*merge) return cli::merge(options);
  std::cerr << app.help();
  return cli::bad_input;
}

}  // namespace

int main(int argc, char** argv) {
  return evram::cli::guarded([&] { return dispatch(argc, argv); });
}
