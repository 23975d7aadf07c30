#include "sim/cli/commands/import_gtfs.hpp"

#include <algorithm>
#include <iostream>

#include "sim/api/checks.hpp"
#include "sim/cli/console.hpp"
#include "sim/cli/options.hpp"
#include "sim/input/gtfs/archive.hpp"
#include "sim/input/gtfs/week.hpp"
#include "sim/input/text/option.hpp"
#include "sim/input/text/words.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/imported_week.hpp"

namespace evram::cli {
namespace {

namespace fs = std::filesystem;
namespace gtfs = input::gtfs;
using input::Place;

gtfs::Options read_options(const ImportArguments& arguments) {
  gtfs::Options options;
  options.selection.date_place = Place::in("--date");
  for (const auto& [key, values] : arguments.values)
    for (const std::string& value : values)
      gtfs::read_option(key, input::OptionValue(flag_for(key), value).field(), options);
  return options;
}

/// The feed's path is absolute, so that the scenario may be saved in any folder.
output::FeedKeys scenario_keys(const ImportArguments& arguments) {
  output::FeedKeys keys{{"gtfs", {fs::absolute(arguments.feed).string()}}};
  for (const std::string& key : gtfs::option_keys())
    if (const auto found = arguments.values.find(key); found != arguments.values.end() && !found->second.empty())
      keys.emplace_back(*found);
  return keys;
}

void check_output(const fs::path& path, const fs::path& feed) {
  const std::vector<fs::path> inputs = gtfs::files_of(feed);
  api::check_writable(path, {inputs.begin(), inputs.end()});
  if (input::is_listed(input::lower_case(path.extension().string()), ".yaml .yml .json .h5 .xlsx .zip"))
    Place::in(path.string()).fail("the duties are CSV, so name them NAME.csv; the scenario goes to standard output");
}

}  // namespace

std::string flag_for(std::string key) {
  std::ranges::replace(key, '_', '-');
  return "--" + key;
}

int import_gtfs(const ImportArguments& arguments) {
  const gtfs::Options options = read_options(arguments);
  if (!arguments.output.empty()) check_output(arguments.output, arguments.feed);
  const model::ImportedWeek week =
      gtfs::make_week(gtfs::read_feed(arguments.feed, Place::in("import gtfs"), options.selection), options.rules);
  for (const std::string& warning : week.remarks.warnings) print_warning(warning);
  const output::FeedKeys keys = scenario_keys(arguments);
  std::cout << (arguments.json ? output::to_json(week, keys) : output::to_text(week, keys));
  if (arguments.output.empty()) return done;
  output::save_text(arguments.output, output::to_csv(week.duties));
  std::cerr << "Wrote " << arguments.output << '\n';
  return done;
}

}  // namespace evram::cli
