#include "sim/output/files/experiment.hpp"

#include <fmt/core.h>

#include "sim/output/files/disk.hpp"

namespace evram::output {

void write_root_attributes(const hdf5::Object& file, const model::Experiment& experiment, const std::string& content) {
  const auto& [scenario, text] = experiment.points.front();
  file.set("format_version", result_format_version);
  file.set("program", "evram");
  file.set("program_version", EVRAM_VERSION);
  file.set("content", content);
  file.set("name", scenario.name);
  file.set("seed", scenario.run.seed);
  file.set("scenario", text);
}

std::vector<std::string> scenario_texts(const model::Experiment& experiment) {
  std::vector<std::string> texts;
  texts.reserve(experiment.points.size());
  for (const model::Experiment::Point& point : experiment.points) texts.push_back(point.text);
  return texts;
}

hdf5::Object open_evram_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!exists(path, ignored)) throw BadFile(path, "there is no such file; check the path");
  hdf5::Object file = hdf5::open_file(path);
  if (file.text("program") != "evram") throw hdf5::Error();
  if (file.number("format_version") > result_format_version)
    throw BadFile(path, "this is from a newer evram; open it with that");
  return file;
}

model::ExperimentText read_experiment_text(const hdf5::Object& group, std::vector<std::string> scenarios) {
  model::ExperimentText text{std::move(scenarios)};
  if (group.has("keys")) text.keys = group.open("keys").strings();
  std::size_t points = 1;
  for (std::size_t i = 0; i < text.keys.size(); ++i) {
    text.values.push_back(group.open(fmt::format("values_{}", i)).strings());
    points *= text.values.back().size();
  }
  if (points == 0 || points != text.scenarios.size()) throw hdf5::Error();
  return text;
}

}  // namespace evram::output
