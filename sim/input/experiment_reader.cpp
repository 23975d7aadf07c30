#include "sim/input/experiment_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"
#include "sim/input/variation.hpp"

namespace evram::input {

std::size_t count_points(const std::vector<model::Variation>& variations) {
  std::size_t points = 1;
  for (const model::Variation& variation : variations) {
    const Place place = Place::in("--vary " + variation.key);
    if (std::ranges::count(variations, variation.key, &model::Variation::key) > 1)
      place.fail("this key is varied twice; list all its values in one --vary");
    points *= variation.values.size();
    if (points > limits::sweep_points)
      place.fail(
          fmt::format("the sweep has more than the limit of {} points; give fewer values", limits::sweep_points));
  }
  return points;
}

std::vector<Setting> settings_at(const std::vector<model::Variation>& variations, std::size_t point) {
  std::vector<Setting> settings;
  for (const std::string& value : model::values_at(variations, point))
    settings.push_back(parse_setting(variations[settings.size()].key + "=" + value, "--vary"));
  return settings;
}

ExperimentReading read_points(const Source& source, const std::filesystem::path& file,
                              const std::vector<model::Variation>& variations) {
  ExperimentReading all{.experiment = {variations}, .files = {file}};
  const std::size_t points = count_points(variations);
  for (std::size_t point = 0; point < points; ++point) {
    Reading reading = source.read(settings_at(variations, point));
    all.experiment.points.push_back({std::move(reading.scenario), std::move(reading.resolved)});
    all.files.insert(reading.files.begin(), reading.files.end());
    for (const std::string& warning : reading.warnings) add_once(all.warnings, warning);
  }
  return all;
}

ExperimentReading read_experiment(const std::filesystem::path& file, const std::vector<Setting>& settings,
                                  const std::vector<model::Variation>& variations) {
  return read_points(Source(file, settings), file, variations);
}

model::Experiment rebuild_experiment(const model::ExperimentText& text, const std::filesystem::path& file) {
  model::Experiment experiment;
  for (std::size_t i = 0; i < text.keys.size(); ++i)
    experiment.variations.push_back(make_variation(text.keys[i], text.values[i]));
  for (const std::string& yaml : text.scenarios)
    experiment.points.push_back({read_text(yaml, {}, file).scenario, yaml});
  return experiment;
}

}  // namespace evram::input
