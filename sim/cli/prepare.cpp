#include "sim/cli/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <iostream>

#include "sim/input/error.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"
#include "sim/input/variation.hpp"
#include "sim/output/files/disk.hpp"

namespace evram::cli {
namespace {

namespace fs = std::filesystem;
using input::Place;

int whole_number(std::string_view text) {
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? number : 0;
}

void check_writable(const fs::path& path, const std::set<fs::path>& inputs, std::string_view remedy = " with -o") {
  const Place place = Place::in(path.string());
  std::error_code ignored;
  if (std::ranges::any_of(inputs, [&](const fs::path& input) { return fs::equivalent(path, input, ignored); }))
    place.fail(fmt::format("the results would overwrite this input; choose another file{}", remedy));
  if (const auto obstacle = output::obstacle_to_writing(path))
    place.fail(fmt::format("cannot write the results here: {}; choose another file{}", *obstacle, remedy));
}

}  // namespace

std::vector<input::Setting> settings_of(const Options& options) {
  std::vector<input::Setting> settings;
  settings.reserve(options.settings.size() + 2);
  for (const std::string& text : options.settings) settings.push_back(input::parse_setting(text, "--set"));
  if (!options.replications.empty()) settings.push_back({"run.replications", options.replications, "--replications"});
  if (!options.seed.empty()) settings.push_back({"run.seed", options.seed, "--seed"});
  return settings;
}

std::vector<model::Variation> variations_of(const Options& options) {
  std::vector<model::Variation> variations(options.variations.size());
  std::ranges::transform(options.variations, variations.begin(), input::parse_variation);
  return variations;
}

input::ExperimentReading read_experiment(const Options& options) {
  input::ExperimentReading reading = input::read_experiment(options.file, settings_of(options), variations_of(options));
  for (const std::string& warning : reading.warnings) std::cerr << "warning: " << warning << '\n';
  return reading;
}

std::optional<study::Share> parse_shard(const std::string& text) {
  if (text.empty()) return std::nullopt;
  const std::size_t slash = text.find('/');
  const int number = whole_number(text.substr(0, slash)),
            count = slash == std::string::npos ? 0 : whole_number(text.substr(slash + 1));
  if (number < 1 || number > count || count > 1'000'000)
    Place::in("--shard").fail(input::quote(text) + " is not a shard; write K/N with K from 1 to N, such as 2/8");
  return study::Share{number - 1, count};
}

double parse_seconds(const std::string& flag, const std::string& text) {
  try {
    const input::Quantity time = input::parse_quantity(text);
    if (time.is_time() && time.value > 0) return time.value * 3600;
  } catch (const input::QuantityError& error) {
    Place::in(flag).fail(error.what());
  }
  Place::in(flag).fail(input::quote(text) + " is not a time above 0; write \"30 s\" or the like");
}

Destination choose_destination(const Options& options, bool sweep, std::optional<study::Share> shard,
                               const std::set<fs::path>& inputs) {
  if (shard && !options.report.empty())
    Place::in("--report").fail("a shard is only part of a result; give this option to `evram merge`");
  check_report(options.report, inputs);
  Destination destination{.report = options.report, .measures = options.measures};
  if (options.output == "/dev/null" && !shard) return destination;
  destination.result = options.output;
  if (options.output.empty()) {
    destination.result =
        fmt::format("{}{}{}.h5", options.file.empty() ? "merged" : fs::path(options.file).stem().string(),
                    sweep ? "-sweep" : "", shard ? fmt::format("-{}-of-{}", shard->index + 1, shard->count) : "");
  }
  if (sweep && !shard) {
    destination.table = fs::path(destination.result).replace_extension(".csv");
    if (destination.table == destination.result) destination.result.replace_extension(".h5");
  }
  check_writable(destination.result, inputs);
  if (!destination.table.empty()) check_writable(destination.table, inputs);
  const auto is_report = [&](const fs::path& path) {
    return weakly_canonical(absolute(path)) == weakly_canonical(absolute(destination.report));
  };
  if (!options.report.empty() && (is_report(destination.result) || (sweep && is_report(destination.table))))
    Place::in("--report").fail("the results go to this file too; choose another, such as report.html");
  return destination;
}

void check_report(const fs::path& path, const std::set<fs::path>& inputs) {
  if (!path.empty()) check_writable(path, inputs, " for the report");
}

void check_measures(const Options& options, const model::Experiment& experiment) {
  if (options.measures.empty()) return;
  const model::Scenario& scenario = experiment.points.front().scenario;
  std::vector<std::string> known;
  for (const model::Measure& measure : measures_of(scenario)) {
    known.push_back(path(scenario, measure));
    if (!options.solve) continue;
    const std::string owner =
        fmt::format("{}/{}/", plural(measure.kind), subject_name(scenario, measure.kind, measure.subject));
    if (axis(measure.quantity) != model::Axis::times)
      known.push_back(owner + "steady_" + known.back().substr(owner.size()));
    if (measure.quantity == model::Quantity::reliability_at) known.push_back(owner + "mttf");
  }
  for (const std::string& measure : options.measures) {
    if (std::ranges::count(known, measure) > 0) continue;
    const bool long_run =
        !options.solve && (measure.find("/steady_") != std::string::npos || measure.ends_with("/mttf"));
    Place::in("--measure")
        .fail(fmt::format("no measure {}; {}", input::quote(measure),
                          long_run ? "add --solve for long-run values" : input::suggest(measure, known)));
  }
}

}  // namespace evram::cli
