#include "sim/cli/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "sim/input/error.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/option.hpp"
#include "sim/input/text/words.hpp"
#include "sim/input/variation.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/study/observation.hpp"
#include "sim/study/ranks.hpp"

namespace evram::cli {
namespace {

namespace fs = std::filesystem;
using input::Place;

/// So that "-o results.csv" does not quietly get HDF5.
void check_extension(const fs::path& path, std::string_view wrong, const std::string& remedy) {
  if (input::is_listed(input::lower_case(path.extension().string()), wrong)) Place::in(path.string()).fail(remedy);
}

/// Points may differ in their equipment, and so in their measures.
model::Metric find_at_any_point(const std::string& text, const model::Experiment& experiment) {
  for (auto point = experiment.points.begin();;) {
    try {
      return input::parse_metric_or_curve(text, "--measure", study::metrics_of(point->scenario));
    } catch (const input::InputError&) {
      if (++point == experiment.points.end()) throw;
    }
  }
}

}  // namespace

void warn(const std::vector<std::string>& warnings) {
  if (study::Ranks::is_follower()) return;
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << '\n';
}

void check_writable(const fs::path& path, const std::set<fs::path>& inputs, std::string_view remedy) {
  const Place place = Place::in(path.string());
  std::error_code ignored;
  if (std::ranges::any_of(inputs, [&](const fs::path& input) { return fs::equivalent(path, input, ignored); }))
    place.fail(fmt::format("the results would overwrite this input; choose another file{}", remedy));
  if (const auto obstacle = output::obstacle_to_writing(path))
    place.fail(fmt::format("cannot write the results here: {}; choose another file{}", *obstacle, remedy));
}

std::vector<input::Setting> settings_of(const Options& options) {
  std::vector<input::Setting> settings;
  settings.reserve(options.settings.size() + 2);
  for (const std::string& text : options.settings) settings.push_back(input::parse_setting(text, "--set"));
  std::vector<input::Setting> in_order = settings;
  for (const std::string& text : options.variations) in_order.push_back(input::parse_setting(text, "--vary"));
  input::check_none_undone(in_order);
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
  warn(reading.warnings);
  return reading;
}

std::optional<study::Share> parse_shard(const std::string& text) {
  if (text.empty()) return std::nullopt;
  const std::size_t slash = text.find('/');
  const auto number = input::to_whole(text.substr(0, slash)).value_or(0);
  const auto count = slash == std::string::npos ? 0 : input::to_whole(text.substr(slash + 1)).value_or(0);
  if (number < 1 || number > count || count > 1'000'000)
    Place::in("--shard").fail(input::quote(text) + " is not a shard; write K/N with K from 1 to N, such as 2/8");
  return study::Share{static_cast<int>(number - 1), static_cast<int>(count)};
}

double checkpoint_seconds(const Options& options) {
  return 3600 * input::OptionValue("--checkpoint-every", options.checkpoint_every).field().positive_time();
}

Destination choose_destination(const Options& options, bool sweep, std::optional<study::Share> shard,
                               const std::set<fs::path>& inputs) {
  if (shard && !options.report.empty())
    Place::in("--report").fail("a shard is only part of a result; give this option to `evram merge`");
  check_report(options.report, inputs);
  Destination destination{.report = options.report};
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
  check_extension(destination.result, ".csv .json .html .xlsx .txt",
                  "a result is HDF5, so name it NAME.h5; `evram show` and `evram report` give it in other forms");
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
  check_extension(path, ".pdf .docx .png .json",
                  "a report is a web page, so name it NAME.html; a browser can print it");
  if (!path.empty()) check_writable(path, inputs, " for the report");
}

std::vector<model::Metric> shown_metrics(const Options& options, const model::Experiment& experiment, bool solved) {
  if (options.measures.empty()) return {};
  if (!experiment.is_sweep())
    Place::in("--measure").fail("this chooses what a sweep shows; for a single run, use --all or --json");
  std::vector<model::Metric> metrics;
  for (const std::string& text : options.measures)
    if (metrics.emplace_back(find_at_any_point(text, experiment)).long_run && !solved)
      Place::in("--measure").fail(text + " is a long-run value, which is never simulated; add --solve");
  return metrics;
}

}  // namespace evram::cli
