// The arguments of the commands that work on a scenario or a result.
#include "sim/cli/arguments/shared.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/input/limits.hpp"

namespace evram::cli {
namespace {

/// Declares one command's options, in the order of its help.
class Command {
 public:
  Command(CLI::App* command, Arguments& arguments) : app(command), arguments_(arguments) {}

  Command& scenario() {
    add_text(app, "file", "FILE", arguments_.file, "The scenario, in YAML")->required();
    add_repeatable(app, "--set", "KEY=VALUE", arguments_.settings, "Change one key of the scenario");
    return *this;
  }

  Command& result() {
    add_text(app, "file", "FILE.h5", arguments_.file, "From run, sweep or merge")->required();
    return *this;
  }

  Command& vary() {
    add_repeatable(app, "--vary", "KEY=A,B,C", arguments_.variations, "A key and its values")->required();
    return *this;
  }

  Command& seed() {
    add_text(app, "--seed", "S", arguments_.seed, "Replaces run.seed");
    return *this;
  }

  Command& json() {
    app->add_flag("--json", arguments_.json, "Print JSON instead of a table");
    return *this;
  }

  Command& all(const char* help = "Show every subject and measure in the table") {
    app->add_flag("--all", arguments_.all, help);
    return *this;
  }

  Command& measures(const char* help = "A measure to show for a sweep") {
    add_repeatable(app, "--measure", "PATH", arguments_.measures, help);
    return *this;
  }

  Command& replications(const char* help = "Replaces run.replications") {
    add_text(app, "-n,--replications", "N", arguments_.replications, help);
    return seed();
  }

  /// The options of every command that works out an answer.
  Command& answer() {
    add_number(app, "--threads", "T", arguments_.options.threads, api::bounds::threads,
               "Threads to use; all cores by default");
    add_text(app, "--report", "FILE.html", arguments_.report, "Also write the answer as one web page");
    return json();
  }

  /// The options of the commands that write a result file.
  Command& delivery() {
    add_text(app, "-o,--output", "FILE.h5", arguments_.output,
             "The result file; by default NAME.h5 in this folder, and none for /dev/null");
    CLI::Option* no_exact =
        app->add_flag("--no-exact", arguments_.no_exact, "Skip the exact values and the cross-check");
    app->add_flag("--strict", arguments_.strict, "Exit with status 3 if an estimate disagrees with its exact value")
        ->excludes(no_exact);
    return answer();
  }

  Command& simulation() {
    replications().delivery();
    CLI::Option* until =
        add_repeatable(app, "--until", "PATH=WIDTH", arguments_.options.until,
                       "Run until the 95 % half-width is this small, or this percentage, with -n as the cap");
    add_number(app, "--min-replications", "N", arguments_.options.min_replications, api::bounds::min_replications,
               "The fewest under --until; 100 by default")
        ->needs(until);
    add_text(app, "--shard", "K/N", arguments_.shard, "Do one part of the work, for `evram merge`");
    return resume("Carry on from the checkpoint of the same command");
  }

  /// The options of the commands that simulate many variants of a scenario.
  Command& decision() {
    app->add_flag("--no-exact", arguments_.no_exact, "Simulate even what has an exact value");
    app->add_option("--shard", arguments_.shard)->group("");  // hidden, and there only to be refused with a reason
    return answer().resume("Keep checkpoints, and carry on from those of the same command");
  }

  CLI::App* app;

 private:
  Command& resume(const char* help) {
    app->add_flag("--resume", arguments_.resume, help);
    add_text(app, "--checkpoint-every", "TIME", arguments_.checkpoint_every,
             "Time between checkpoints; \"30 s\" by default");
    return *this;
  }

  Arguments& arguments_;
};

/// Declares a command that calls `run`.
using Add =
    std::function<Command(const char* name, int (*run)(const Arguments&), const char* help, const char* example)>;

int sweep(const Arguments& arguments) { return arguments.solve ? solve(arguments) : simulate(arguments); }

void add_runs(const Add& add, Arguments& arguments) {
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
  add_number(command, "--cut-sets", "ORDER", arguments.options.cut_sets, api::bounds::cut_sets,
             "The most parts in a minimal cut set; 2 by default");

  command = add("sweep", sweep, "Run or solve a scenario over lists or ranges of values",
                R"(depot.yaml --vary "stations.depot.chargers=20..40 step 5" --vary "fleets.buses.charge=1 h,90 min")")
                .scenario()
                .vary()
                .measures()
                .simulation()
                .app;
  command->add_flag("--solve", arguments.solve, "Give exact values only")
      ->excludes("--no-exact", "--shard", "--resume", "--until");

  add("check", check, "Validate a scenario, and say what was understood", "depot.yaml").scenario();

  command = add("merge", merge, "Join shards into the result of a single run", "part-*.h5 -o all.h5")
                .delivery()
                .all()
                .measures()
                .app;
  command->add_option("shards", arguments.shards, "Every shard's file, in any order")->required()->type_name("FILE.h5");
}

void add_size(const Add& add, Arguments& arguments) {
  Command command = add("size", size, "Find the least value, or the cheapest design, that meets goals",
                        R"(depot.yaml --vary stations.depot.chargers=10..80 --goal "fleets/buses/availability>=0.75")");
  CLI::App* app = command.scenario().vary().app;
  add_repeatable(app, "--goal", "PATH>=LEVEL", arguments.size.goals, "A measure with >= or <= and a level")->required();
  add_text(app, "--cost", "PATH", arguments.size.cost, "The measure to minimise");
  add_repeatable(app, "--price", "KEY=PRICE", arguments.size.prices, "The cost of one unit of a varied key");
  add_repeatable(app, "--trade-off", "PATH[=min|=max]", arguments.size.trade_offs, "A measure to set against cost");
  app->add_flag("--largest", arguments.size.largest,
                "Find the largest value instead, such as the slowest repair that will do")
      ->excludes("--cost", "--price");
  app->add_flag("--every", arguments.size.every, "Do not assume that a larger value never does worse");
  command.all("Show every design that was tried")
      .replications("The most replications of one design; run.replications by default")
      .decision();
}

void add_variants(const Add& add, Arguments& arguments) {
  constexpr const char* measure_help = "A measure to look at";
  Command command = add("compare", compare, "Give the differences between two scenarios, on common random numbers",
                        "depot.yaml --set stations.depot.chargers=30");
  add_text(command.app, "a", "FILE", arguments.file, "Scenario A")->required();
  add_text(command.app, "b", "FILE", arguments.other_file, "Scenario B; by default A with each --set");
  add_repeatable(command.app, "--set", "KEY=VALUE", arguments.settings,
                 "Change one key: of B, or with two files of both");
  command.measures(measure_help).all("Compare every subject, and every point of the curves").replications().decision();

  CLI::App* app = add("rank", rank, "Order the inputs by how much a change in each moves a measure",
                      "depot.yaml --measure fleets/buses/enough -n 200")
                      .scenario()
                      .measures(measure_help)
                      .all("Show every input in the table")
                      .replications()
                      .decision()
                      .app;
  add_repeatable(app, "--input", "KEY", arguments.rank.inputs, "Only the inputs at or under this key");
  add_number(app, "--step", "PERCENT", arguments.rank.step, api::bounds::step,
             "The change, in per cent; 10 by default");

  app = add("uncertainty", uncertainty, "Show how far parameters with a distribution leave a measure open",
            R"(depot.yaml --set "parameters.repair_speed={uniform: [0.5, 2]}")")
            .scenario()
            .measures(measure_help)
            .replications("Replications of each draw; 16 by default")
            .decision()
            .app;
  add_number(app, "--draws", "K", arguments.uncertainty.draws, api::bounds::draws,
             "Sets of parameters to draw; 200 by default");
}

void add_views(const Add& add, Arguments& arguments) {
  CLI::App* app =
      add("show", show, "Print a stored result again", "depot.h5 --csv").result().all().measures().json().app;
  app->add_flag("--csv", arguments.csv, "Print CSV instead of a table")->excludes("--json", "--measure");
  app->get_option("--measure")->excludes("--json");
  app->add_flag("--scenario", arguments.scenario, "Print the YAML that gives this result")
      ->excludes("--json", "--csv", "--measure");

  app =
      add("report", report, "Write a stored result as one web page", "depot.h5 -o depot.html").result().measures().app;
  add_text(app, "-o,--output", "FILE.html", arguments.report, "The page; by default NAME.html in this folder");

  app = add("example", example, "List the built-in examples, or print one", "city-depot > depot.yaml").app;
  add_text(app, "name", "NAME", arguments.file, "The example to print");

  app = add("trace", trace, "Write the events of one replication as CSV",
            R"(depot.yaml --replication 7 --subject fleets/buses --to "2 days")")
            .scenario()
            .seed()
            .app;
  add_number<std::int64_t>(app, "--replication", "K", arguments.replication, {0, input::limits::replications},
                           "Counted from 0, as in the result file; 0 by default");
  add_repeatable(app, "--subject", "PATH", arguments.subjects, "Only this fleet, station or grid");
  add_text(app, "--from", "TIME", arguments.from, "Only events from this time on");
  add_text(app, "--to", "TIME", arguments.to, "Only events up to this time");
  add_text(app, "-o,--output", "FILE.csv", arguments.output, "In place of standard output");
}

}  // namespace

void add_scenario_commands(CLI::App& app, Arguments& arguments, Action& action) {
  const Add add = [&](const char* name, int (*run)(const Arguments&), const char* help, const char* example) {
    CLI::App* command = add_command(app, name, help, example);
    command->callback([&arguments, &action, run] { action = [&arguments, run] { return run(arguments); }; });
    return Command(command, arguments);
  };
  add_runs(add, arguments);
  add_size(add, arguments);
  add_variants(add, arguments);
  add_views(add, arguments);
}

}  // namespace evram::cli
