#include "sim/cli/arguments/shared.hpp"
#include "sim/cli/commands.hpp"
#include "sim/output/decisions/words.hpp"

namespace evram::cli {
namespace {

/// The options of the commands that simulate many variants of a scenario.
void add_inquiry(CLI::App* command, Options& options, const std::string& replications_help) {
  command->add_option("-n,--replications", options.replications, replications_help)->type_name("N");
  command->add_option("--seed", options.seed, "Replaces run.seed")->type_name("S");
  add_printing(command, options), add_report(command, options);
  command->add_flag("--no-exact", options.no_exact, "Simulate even what has an exact value");
  command->add_flag("--resume", options.resume, "Keep checkpoints, and carry on from those of the same command");
  command->add_option("--checkpoint-every", options.checkpoint_every, "Time between checkpoints; \"30 s\" by default")
      ->type_name("TIME");
  command->add_option("--shard", options.shard)->group("");  // known, so that its refusal can say why
}

void add_size(CLI::App& app, Options& options, Action& action) {
  CLI::App* command =
      add_command(app, "size", "Find the least value, or the cheapest design, that meets goals",
                  R"(depot.yaml --vary stations.depot.chargers=10..80 --goal "fleets/buses/availability>=0.75")");
  add_scenario(command, options);
  add_repeatable(command, "--vary", options.variations, "A key and its values; may be repeated")
      ->required()
      ->type_name("KEY=A,B,C");
  add_repeatable(command, "--goal", options.goals, "A measure with >= or <= and a level; may be repeated")
      ->required()
      ->type_name("PATH>=LEVEL");
  command->add_option("--cost", options.cost, "The measure to minimise")->type_name("PATH");
  add_repeatable(command, "--price", options.prices, "The cost of one unit of a varied key; may be repeated")
      ->type_name("KEY=PRICE");
  add_repeatable(command, "--trade-off", options.trade_offs, "A measure to set against cost; may be repeated")
      ->type_name("PATH[=min|=max]");
  command->add_flag("--every", options.every, "Do not assume that a larger value never does worse");
  command->add_flag("--all", options.all, "Show every design that was tried");
  add_inquiry(command, options, "The most replications of one design; run.replications by default");
  command->callback([&] { action = [&] { return size(options); }; });
}

void add_measure(CLI::App* command, Options& options) {
  add_repeatable(command, "--measure", options.measures, "A measure to look at; may be repeated")->type_name("PATH");
}

void add_compare(CLI::App& app, Options& options, Action& action) {
  CLI::App* command =
      add_command(app, "compare", "Give the differences between two scenarios, on common random numbers",
                  "depot.yaml --set stations.depot.chargers=30");
  command->add_option("a", options.file, "Scenario A")->required()->type_name("FILE");
  command->add_option("b", options.other_file, "Scenario B; by default A with each --set")->type_name("FILE");
  add_repeatable(command, "--set", options.settings, "Change one key: of B, or with two files of both; may be repeated")
      ->type_name("KEY=VALUE");
  add_measure(command, options);
  command->add_flag("--all", options.all, "Compare every subject, and every point of the curves");
  add_inquiry(command, options, "Replaces run.replications");
  command->callback([&] { action = [&] { return compare(options); }; });
}

void add_rank(CLI::App& app, Options& options, Action& action) {
  CLI::App* command = add_command(app, "rank", "Order the inputs by how much a change in each moves a measure",
                                  "depot.yaml --measure fleets/buses/enough -n 200");
  add_scenario(command, options), add_measure(command, options);
  add_repeatable(command, "--input", options.inputs, "Only the inputs at or under this key; may be repeated")
      ->type_name("KEY");
  command->add_option("--step", options.step, "The change, in per cent; 10 by default")
      ->check(CLI::Range(0.001, 90.0).description(""))
      ->type_name("PERCENT");
  command->add_flag("--all", options.all, "Show every input in the table");
  add_inquiry(command, options, "Replaces run.replications");
  command->callback([&] { action = [&] { return rank(options); }; });
}

void add_uncertainty(CLI::App& app, Options& options, Action& action) {
  CLI::App* command =
      add_command(app, "uncertainty", "Show how far parameters with a distribution leave a measure open",
                  R"(depot.yaml --set "parameters.repair_speed={uniform: [0.5, 2]}")");
  add_scenario(command, options), add_measure(command, options);
  command->add_option("--draws", options.draws, "Sets of parameters to draw; 200 by default")
      ->check(CLI::Range(10, 100'000).description(""))
      ->type_name("K");
  add_inquiry(command, options, "Replications of each draw; 16 by default");
  command->callback([&] { action = [&] { return uncertainty(options); }; });
}

void add_show(CLI::App& app, Options& options, Action& action) {
  CLI::App* command = add_command(app, "show", "Print a stored result again", "depot.h5 --csv");
  command->add_option("file", options.file, "From run, sweep or merge")->required()->type_name("FILE.h5");
  add_all(command, options), add_measures(command, options);
  command->add_flag("--json", options.json, "Print JSON instead of a table");
  command->add_flag("--csv", options.csv, "Print CSV instead of a table")->excludes("--json");
  command->add_flag("--scenario", options.scenario, "Print the YAML that gives this result")
      ->excludes("--json", "--csv");
  command->callback([&] { action = [&] { return show(options); }; });
}

void add_report_command(CLI::App& app, Options& options, Action& action) {
  CLI::App* command = add_command(app, "report", "Write a stored result as one web page", "depot.h5 -o depot.html");
  command->add_option("file", options.file, "From run, sweep or merge")->required()->type_name("FILE.h5");
  command->add_option("-o,--output", options.report, "The page; by default NAME.html in this folder")
      ->type_name("FILE.html");
  add_measures(command, options);
  command->callback([&] { action = [&] { return report(options); }; });
}

void add_example(CLI::App& app, Options& options, Action& action) {
  CLI::App* command =
      add_command(app, "example", "List the built-in examples, or print one", "city-depot > depot.yaml");
  command->add_option("name", options.file, "The example to print")->type_name("NAME");
  command->callback([&] { action = [&] { return example(options); }; });
}

int dispatch(int argc, char** argv) {
  Options options{.command = "evram"};
  for (int i = 1; i < argc; ++i) options.command += " " + output::shell_word(argv[i]);
  Action action;
  CLI::App app("evram: how often will an electric fleet and its chargers be available?", "evram");
  app.set_version_flag("--version", "evram " EVRAM_VERSION)->description("Print the version");
  app.require_subcommand(0, 1)->footer("Start with:\n  evram example city-depot > depot.yaml\n  evram run depot.yaml");

  CLI::App* run = add_command(app, "run", "Simulate a scenario, with exact values beside the estimates",
                              "depot.yaml -n 500 --set stations.depot.chargers=30");
  add_simulation(run, options), add_all(run, options);

  CLI::App* solve =
      add_command(app, "solve", "Give exact values only, and which parts matter", "vehicle.yaml --cut-sets 3");
  add_scenario(solve, options), add_printing(solve, options), add_report(solve, options), add_all(solve, options);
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
  sweep->add_flag("--solve", options.solve, "Give exact values only")
      ->excludes("--no-exact", "--shard", "--resume", "--until");

  CLI::App* check = add_command(app, "check", "Validate a scenario, and say what was understood", "depot.yaml");
  add_scenario(check, options);

  CLI::App* merge = add_command(app, "merge", "Join shards into the result of a single run", "part-*.h5 -o all.h5");
  merge->add_option("shards", options.shards, "Every shard's file, in any order")->required()->type_name("FILE.h5");
  add_printing(merge, options), add_delivery(merge, options), add_all(merge, options), add_measures(merge, options);

  for (const auto add : {add_size, add_compare, add_rank, add_uncertainty, add_show, add_report_command, add_example})
    add(app, options, action);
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
