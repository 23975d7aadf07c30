#include "sim/cli/prepare.hpp"

#include <fmt/core.h>

#include "sim/cli/interrupt.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/option.hpp"
#include "sim/input/text/words.hpp"

namespace evram::cli {
namespace {

namespace fs = std::filesystem;
using input::Place;

std::string default_result_name(const Arguments& arguments, bool sweep, std::optional<study::Share> shard) {
  std::string name = arguments.file.empty() ? "merged" : fs::path(arguments.file).stem().string();
  if (sweep) name += "-sweep";
  if (shard) name += fmt::format("-{}-of-{}", shard->index + 1, shard->count);
  return name + ".h5";
}

/// Neither file need exist.
bool is_same_path(const fs::path& one, const fs::path& other) {
  return !one.empty() && !other.empty() && weakly_canonical(absolute(one)) == weakly_canonical(absolute(other));
}

}  // namespace

Scenario scenario_of(const Arguments& arguments, const std::string& file) {
  Scenario scenario = Scenario::from_file(file);
  for (const std::string& setting : arguments.settings) scenario.set(setting);
  return scenario;
}

Options options_of(const Arguments& arguments) {
  Options options = arguments.options;
  options.replications = arguments.replications;
  options.seed = arguments.seed;
  options.exact = !arguments.no_exact;
  options.on_warning = print_warning;
  options.should_stop = Interrupts::requested;
  return options;
}

Options options_of(const Arguments& arguments, Console& console) {
  Options options = options_of(arguments);
  options.on_progress = [&console](const Progress& progress) { console.show_progress(progress); };
  return options;
}

View view_of(const Arguments& arguments) { return {arguments.all, arguments.measures, arguments.command}; }

std::optional<study::Share> parse_shard(const std::string& text) {
  if (text.empty()) return std::nullopt;
  const std::size_t slash = text.find('/');
  const auto number = input::to_whole(text.substr(0, slash)).value_or(0);
  const auto count = slash == std::string::npos ? 0 : input::to_whole(text.substr(slash + 1)).value_or(0);
  if (number < 1 || number > count || count > 1'000'000)
    Place::in("--shard").fail(input::quote(text) + " is not a shard; write K/N with K from 1 to N, such as 2/8");
  return study::Share{static_cast<int>(number - 1), static_cast<int>(count)};
}

double checkpoint_seconds(const Arguments& arguments) {
  return 3600 * input::OptionValue("--checkpoint-every", arguments.checkpoint_every).field().positive_time();
}

Destination choose_destination(const Arguments& arguments, bool sweep, std::optional<study::Share> shard,
                               const api::InputFiles& inputs) {
  if (shard && !arguments.report.empty())
    Place::in("--report").fail("a shard is only part of a result; give this option to `evram merge`");
  check_report(arguments.report, inputs);
  Destination destination{.report = arguments.report};
  if (arguments.output == "/dev/null" && !shard) return destination;
  destination.result = arguments.output.empty() ? default_result_name(arguments, sweep, shard) : arguments.output;
  if (sweep && !shard) {
    destination.table = fs::path(destination.result).replace_extension(".csv");
    if (destination.table == destination.result) destination.result.replace_extension(".h5");
  }
  api::check_result_name(destination.result);
  api::check_writable(destination.result, inputs);
  if (!destination.table.empty()) api::check_writable(destination.table, inputs);
  if (is_same_path(destination.result, destination.report) || is_same_path(destination.table, destination.report))
    Place::in("--report").fail("the results go to this file too; choose another, such as report.html");
  return destination;
}

void check_report(const fs::path& path, const api::InputFiles& inputs) {
  if (path.empty()) return;
  api::check_report_name(path);
  api::check_writable(path, inputs, " for the report");
}

}  // namespace evram::cli
