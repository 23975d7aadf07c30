#include "sim/api/reading.hpp"

#include <algorithm>

#include "sim/input/variation.hpp"

namespace evram::api {

input::Source source_of(const Scenario& scenario, const Options& options, const std::vector<std::string>& vary) {
  std::vector<input::Setting> settings;
  for (const std::string& text : scenario.overrides()) settings.push_back(input::parse_setting(text, "--set"));
  std::vector<input::Setting> in_order = settings;
  for (const std::string& text : vary) in_order.push_back(input::parse_setting(text, "--vary"));
  input::check_none_undone(in_order);
  if (!options.replications.empty())
    settings.push_back({"run.replications", options.replications.text(), "--replications"});
  if (!options.seed.empty()) settings.push_back({"run.seed", options.seed.text(), "--seed"});
  return {scenario.text(), settings, scenario.file()};
}

std::vector<model::Variation> parse_variations(const std::vector<std::string>& vary) {
  std::vector<model::Variation> variations(vary.size());
  std::ranges::transform(vary, variations.begin(), input::parse_variation);
  return variations;
}

input::ExperimentReading read_experiment(const Scenario& scenario, const std::vector<std::string>& vary,
                                         Context& context) {
  const std::vector<model::Variation> variations = parse_variations(vary);
  const input::Source source = source_of(scenario, context.options(), vary);
  input::ExperimentReading all = input::read_points(source, scenario.file(), variations);
  context.warn(all.warnings);
  return all;
}

}  // namespace evram::api
