#include "sim/cli/arguments.hpp"
#include "sim/cli/commands.hpp"

namespace evram::cli {
namespace {

int dispatch(int argc, char** argv) {
  Options options;
  Action action;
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

  add_trace_command(app, action);
  add_log_commands(app, action);

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  if (action) return action();
  if (*solve || options.solve) return cli::solve(options);
  if (*run || *sweep) return simulate(options);
  if (*check) return cli::check(options);
  if (*merge) return cli::merge(options);
  std::cerr << app.help();
  return bad_input;
}

}  // namespace
}  // namespace evram::cli

int main(int argc, char** argv) {
  return evram::cli::guarded([&] { return evram::cli::dispatch(argc, argv); });
}
