// The arguments of `import`.
#include "sim/cli/arguments/shared.hpp"
#include "sim/cli/commands/import_gtfs.hpp"

namespace evram::cli {
namespace {

void add_import_gtfs(CLI::App* parent, Action& action) {
  CLI::App* command =
      add_command(*parent, "gtfs", "A week of bus duties, and a scenario to start from, from a GTFS feed",
                  "feed.zip --date 2022-01-12 > depot.yaml");
  ImportArguments& arguments = arguments_for(command, action, import_gtfs);
  const auto add_one = [&](const std::string& key, const std::string& type, const std::string& help) {
    command->add_option(flag_for(key), arguments.values[key], help)
        ->expected(1)
        ->allow_extra_args(false)
        ->type_name(type);
  };
  add_text(command, "feed", "FEED", arguments.feed, "A zip, or a folder of its tables")->required();
  add_one("date", "DATE", "Picks its week, Monday to Sunday; such as 2022-01-12");
  add_repeatable(command, "--agency", "NAME", arguments.values["agency"], "Only this agency, by its ID or name");
  add_repeatable(command, "--route", "NAME", arguments.values["route"], "Only this route, by its ID or short name");
  add_one("depot", "PLACE", "LATITUDE,LONGITUDE or a stop's ID; adds the way there and back to each duty");
  add_one("detour", "FACTOR", "Deadhead's length over the straight line; 1.3 by default");
  add_one("deadhead_speed", "SPEED", "25 km/h by default");
  add_one("split_gap", "TIME", "A block is split at a gap this long; 2 h by default");
  add_one("layover", "TIME", "The least rest between trips that are chained into blocks; 0 min by default");
  add_text(command, "-o,--output", "FILE.csv", arguments.output, "Also write the duties as a table");
  command->add_flag("--json", arguments.json, "Print JSON instead of text");
}

}  // namespace

void add_import_commands(CLI::App& app, Action& action) {
  CLI::App* parent =
      add_command(app, "import", "Turn an agency's timetable into duties", "gtfs feed.zip --date 2022-01-12");
  parent->require_subcommand(0, 1)->callback([parent] {
    if (parent->get_subcommands().empty()) throw CLI::ValidationError("say what to import: gtfs");
  });
  add_import_gtfs(parent, action);
}

}  // namespace evram::cli
