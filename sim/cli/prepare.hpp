// From the arguments to what the API takes, and to the files to write. Mistakes are refused before any work starts.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "sim/api/checks.hpp"
#include "sim/api/context.hpp"
#include "sim/cli/console.hpp"
#include "sim/cli/options.hpp"

namespace evram::cli {

/// The file with each --set.
Scenario scenario_of(const Arguments& arguments, const std::string& file);

/// These options print warnings, and stop the work when Interrupts notes a signal.
Options options_of(const Arguments& arguments);

/// The same, with a progress bar.
Options options_of(const Arguments& arguments, Console& console);

View view_of(const Arguments& arguments);

std::optional<study::Share> parse_shard(const std::string& text);
double checkpoint_seconds(const Arguments& arguments);

struct Destination {
  std::filesystem::path result;  // empty for -o /dev/null, which saves nothing
  std::filesystem::path table;   // CSV; empty unless it is a whole sweep
  std::filesystem::path report;  // HTML; empty unless it was asked for
};

/// The result goes to -o, or else takes the scenario's name in the current folder.
Destination choose_destination(const Arguments& arguments, bool sweep, std::optional<study::Share> shard,
                               const api::InputFiles& inputs);

/// Refuses a report that could not be written, or would overwrite one of `inputs`. An empty path asks for none.
void check_report(const std::filesystem::path& path, const api::InputFiles& inputs);

}  // namespace evram::cli
