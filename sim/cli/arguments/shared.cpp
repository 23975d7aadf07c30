#include "sim/cli/arguments/shared.hpp"

namespace evram::cli {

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

void add_report(CLI::App* command, Options& options) {
  command->add_option("--report", options.report, "Also write the answer as one web page")->type_name("FILE.html");
}

void add_delivery(CLI::App* command, Options& options) {
  command
      ->add_option("-o,--output", options.output,
                   "The result file; by default NAME.h5 in this folder, and none for /dev/null")
      ->type_name("FILE.h5");
  add_report(command, options);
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
  CLI::Option* until =
      add_repeatable(
          command, "--until", options.precisions,
          "Run until the 95 % half-width is this small, or this percentage; -n is then the cap. May be repeated")
          ->type_name("PATH=WIDTH");
  command->add_option("--min-replications", options.least_replications, "The fewest under --until; 100 by default")
      ->check(CLI::Range(std::int64_t{2}, std::int64_t{1'000'000'000}).description(""))
      ->type_name("N")
      ->needs(until);
  command->add_option("--shard", options.shard, "Do one part of the work, for `evram merge`")->type_name("K/N");
  command->add_option("--checkpoint-every", options.checkpoint_every, "Time between checkpoints; \"30 s\" by default")
      ->type_name("TIME");
  command->add_flag("--resume", options.resume, "Carry on from the checkpoint of the same command");
}

}  // namespace evram::cli
