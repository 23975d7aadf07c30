// The arguments of the commands that work on a scenario or a result.
#include "sim/cli/arguments/shared.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/input/limits.hpp"

namespace evram::cli {
namespace {

/// Declares one command's options, in the order of its help.
class Command {
 public:
  Command(CLI::App* command, Options& options) : app(command), options_(options) {}

  Command& scenario() {
    add_text(app, "file", "FILE", options_.file, "The scenario, in YAML")->required();
    add_repeatable(app, "--set", "KEY=VALUE", options_.settings, "Change one key of the scenario");
    return *this;
  }

  Command& result() {
    return add_text(app, "file", "FILE.h5", options_.file, "From run, sweep or merge")->required(), *this;
  }
  Command& vary() {
    return add_repeatable(app, "--vary", "KEY=A,B,C", options_.variations, "A key and its values")->required(), *this;
  }
  Command& seed() { return add_text(app, "--seed", "S", options_.seed, "Replaces run.seed"), *this; }
  Command& json() { return app->add_flag("--json", options_.json, "Print JSON instead of a table"), *this; }
  Command& all(const char* help = "Show every subject and measure in the table") {
    return app->add_flag("--all", options_.all, help), *this;
  }
  Command& measures(const char* help = "A measure to show for a sweep") {
    return add_repeatable(app, "--measure", "PATH", options_.measures, help), *this;
  }

  Command& replications(const char* help = "Replaces run.replications") {
    add_text(app, "-n,--replications", "N", options_.replications, help);
    return seed();
  }

  Command& answer() {
    add_number(app, "--threads", "T", options_.threads, 1, 4096, "Threads to use; all cores by default");
    add_text(app, "--report", "FILE.html", options_.report, "Also write the answer as one web page");
    return json();
  }

  Command& delivery() {
    add_text(app, "-o,--output", "FILE.h5", options_.output,
             "The result file; by default NAME.h5 in this folder, and none for /dev/null");
    CLI::Option* no_exact = app->add_flag("--no-exact", options_.no_exact, "Skip the exact values and the cross-check");
    app->add_flag("--strict", options_.strict, "Exit with status 3 if an estimate disagrees with its exact value")
        ->excludes(no_exact);
    return answer();
  }

  Command& simulation() {
    replications().delivery();
    CLI::Option* until =
        add_repeatable(app, "--until", "PATH=WIDTH", options_.precisions,
                       "Run until the 95 % half-width is this small, or this percentage, with -n as the cap");
    add_number<std::int64_t>(app, "--min-replications", "N", options_.least_replications, 2, 1'000'000'000,
                             "The fewest under --until; 100 by default")
        ->needs(until);
    add_text(app, "--shard", "K/N", options_.shard, "Do one part of the work, for `evram merge`");
    return resume("Carry on from the checkpoint of the same command");
  }

  /// Of the commands that simulate many variants of a scenario.
  Command& inquiry() {
    app->add_flag("--no-exact", options_.no_exact, "Simulate even what has an exact value");
    app->add_option("--shard", options_.shard)->group("");  // known, so that its refusal can say why
    return answer().resume("Keep checkpoints, and carry on from those of the same command");
  }

  CLI::App* app;

 private:
  Command& resume(const char* help) {
    app->add_flag("--resume", options_.resume, help);
    add_text(app, "--checkpoint-every", "TIME", options_.checkpoint_every,
             "Time between checkpoints; \"30 s\" by default");
    return *this;
  }

  Options& options_;
};

using Add = std::function<Command(const char* name, int (*run)(const Options&), const char* help, const char* example)>;

int sweep(const Options& options) { return options.solve ? solve(options) : simulate(options); }

void add_runs(const Add& add, Options& options) {
  add("run", simulate, "Simulate a scenario, with exact values beside the estimates",
      "depot.yaml -n 500 --set stations.depot.chargers=30")
      .scenario()
      .simulation()
      .all();

  CLI::App* command = add("solve", solve, "Give exact values only, and which parts matter", "vehicle.yaml --cut-sets 3")
                          .scenario()
                          .answer()
                          .all()
                          .app;
  add_number(command, "--cut-sets", "ORDER", options.cut_set_order, 0, 64,
             "The most parts in a minimal cut set; 2 by default");

  command = add("sweep", sweep, "Run or solve a scenario over lists or ranges of values",
                R"(depot.yaml --vary "stations.depot.chargers=20..40 step 5" --vary "fleets.buses.charge=1 h,90 min")")
                .scenario()
                .vary()
                .measures()
                .simulation()
                .app;
  command->add_flag("--solve", options.solve, "Give exact values only")
      ->excludes("--no-exact", "--shard", "--resume", "--until");

  add("check", check, "Validate a scenario, and say what was understood", "depot.yaml").scenario();

  command = add("merge", merge, "Join shards into the result of a single run", "part-*.h5 -o all.h5")
                .delivery()
                .all()
                .measures()
                .app;
  command->add_option("shards", options.shards, "Every shard's file, in any order")->required()->type_name("FILE.h5");
}

void add_size(const Add& add, Options& options) {
  Command command = add("size", size, "Find the least value, or the cheapest design, that meets goals",
                        R"(depot.yaml --vary stations.depot.chargers=10..80 --goal "fleets/buses/availability>=0.75")");
  CLI::App* app = command.scenario().vary().app;
  add_repeatable(app, "--goal", "PATH>=LEVEL", options.goals, "A measure with >= or <= and a level")->required();
  add_text(app, "--cost", "PATH", options.cost, "The measure to minimise");
  add_repeatable(app, "--price", "KEY=PRICE", options.prices, "The cost of one unit of a varied key");
  add_repeatable(app, "--trade-off", "PATH[=min|=max]", options.trade_offs, "A measure to set against cost");
  app->add_flag("--largest", options.largest, "Find the largest value instead, such as the slowest repair that will do")
      ->excludes("--cost", "--price");
  app->add_flag("--every", options.every, "Do not assume that a larger value never does worse");
  command.all("Show every design that was tried")
      .replications("The most replications of one design; run.replications by default")
      .inquiry();
}

void add_variants(const Add& add, Options& options) {
  constexpr const char* measure_help = "A measure to look at";
  Command command = add("compare", compare, "Give the differences between two scenarios, on common random numbers",
                        "depot.yaml --set stations.depot.chargers=30");
  add_text(command.app, "a", "FILE", options.file, "Scenario A")->required();
  add_text(command.app, "b", "FILE", options.other_file, "Scenario B; by default A with each --set");
  add_repeatable(command.app, "--set", "KEY=VALUE", options.settings,
                 "Change one key: of B, or with two files of both");
  command.measures(measure_help).all("Compare every subject, and every point of the curves").replications().inquiry();

  CLI::App* app = add("rank", rank, "Order the inputs by how much a change in each moves a measure",
                      "depot.yaml --measure fleets/buses/enough -n 200")
                      .scenario()
                      .measures(measure_help)
                      .all("Show every input in the table")
                      .replications()
                      .inquiry()
                      .app;
  add_repeatable(app, "--input", "KEY", options.inputs, "Only the inputs at or under this key");
  add_number(app, "--step", "PERCENT", options.step, 0.001, 90.0, "The change, in per cent; 10 by default");

  app = add("uncertainty", uncertainty, "Show how far parameters with a distribution leave a measure open",
            R"(depot.yaml --set "parameters.repair_speed={uniform: [0.5, 2]}")")
            .scenario()
            .measures(measure_help)
            .replications("Replications of each draw; 16 by default")
            .inquiry()
            .app;
  add_number(app, "--draws", "K", options.draws, 10, 100'000, "Sets of parameters to draw; 200 by default");
}

void add_views(const Add& add, Options& options) {
  CLI::App* app =
      add("show", show, "Print a stored result again", "depot.h5 --csv").result().all().measures().json().app;
  app->add_flag("--csv", options.csv, "Print CSV instead of a table")->excludes("--json", "--measure");
  app->get_option("--measure")->excludes("--json");
  app->add_flag("--scenario", options.scenario, "Print the YAML that gives this result")
      ->excludes("--json", "--csv", "--measure");

  app =
      add("report", report, "Write a stored result as one web page", "depot.h5 -o depot.html").result().measures().app;
  add_text(app, "-o,--output", "FILE.html", options.report, "The page; by default NAME.html in this folder");

  app = add("example", example, "List the built-in examples, or print one", "city-depot > depot.yaml").app;
  add_text(app, "name", "NAME", options.file, "The example to print");

  app = add("trace", trace, "Write the events of one replication as CSV",
            R"(depot.yaml --replication 7 --subject fleets/buses --to "2 days")")
            .scenario()
            .seed()
            .app;
  add_number<std::int64_t>(app, "--replication", "K", options.replication, 0, input::limits::replications,
                           "Counted from 0, as in the result file; 0 by default");
  add_repeatable(app, "--subject", "PATH", options.subjects, "Only this fleet, station or grid");
  add_text(app, "--from", "TIME", options.from, "Only events from this time on");
  add_text(app, "--to", "TIME", options.to, "Only events up to this time");
  add_text(app, "-o,--output", "FILE.csv", options.output, "In place of standard output");
}

}  // namespace

void add_scenario_commands(CLI::App& app, Options& options, Action& action) {
  const Add add = [&](const char* name, int (*run)(const Options&), const char* help, const char* example) {
    CLI::App* command = add_command(app, name, help, example);
    command->callback([&options, &action, run] { action = [&options, run] { return run(options); }; });
    return Command(command, options);
  };
  add_runs(add, options), add_size(add, options), add_variants(add, options), add_views(add, options);
}

}  // namespace evram::cli
