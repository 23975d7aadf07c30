#include "sim/cli/commands/import_gtfs.hpp"

#include <algorithm>
#include <iostream>

#include "sim/cli/prepare.hpp"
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

gtfs::Options read_options(const ImportOptions& given) {
  gtfs::Options options;
  options.selection.date_place = Place::in("--date");
  for (const auto& [key, values] : given.values)
    for (const std::string& value : values)
      gtfs::read_option(key, input::OptionValue(flag_for(key), value).field(), options);
  return options;
}

/// The feed's path is absolute, so that the scenario may be saved in any folder.
output::FeedKeys scenario_keys(const ImportOptions& given) {
  output::FeedKeys keys{{"gtfs", {fs::absolute(given.feed).string()}}};
  for (const std::string& key : gtfs::option_keys())
    if (const auto found = given.values.find(key); found != given.values.end() && !found->second.empty())
      keys.emplace_back(*found);
  return keys;
}

void check_output(const fs::path& path, const fs::path& feed) {
  const std::vector<fs::path> inputs = gtfs::files_of(feed);
  check_writable(path, {inputs.begin(), inputs.end()});
  if (input::is_listed(input::lower_case(path.extension().string()), ".yaml .yml .json .h5 .xlsx .zip"))
    Place::in(path.string()).fail("the duties are CSV, so name them NAME.csv; the scenario goes to standard output");
}

}  // namespace

std::string flag_for(std::string key) {
  std::ranges::replace(key, '_', '-');
  return "--" + key;
}

int import_gtfs(const ImportOptions& options) {
  const gtfs::Options read = read_options(options);
  if (!options.output.empty()) check_output(options.output, options.feed);
  const model::ImportedWeek week =
      gtfs::make_week(gtfs::read_feed(options.feed, Place::in("import gtfs"), read.selection), read.rules);
  warn(week.remarks.warnings);
  const output::FeedKeys keys = scenario_keys(options);
  std::cout << (options.json ? output::to_json(week, keys) : output::to_text(week, keys));
  if (options.output.empty()) return done;
  output::save_text(options.output, output::to_csv(week.duties));
  std::cerr << "Wrote " << options.output << '\n';
  return done;
}

}  // namespace evram::cli
