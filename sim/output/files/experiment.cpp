#include "sim/output/files/experiment.hpp"

#include <fmt/core.h>

#include "sim/output/files/disk.hpp"

namespace evram::output {

void describe_file(const hdf5::Object& file, const model::Experiment& experiment, const std::string& content) {
  const auto& [scenario, text] = experiment.points.front();
  file.set("format_version", result_format_version);
  file.set("program", "evram");
  file.set("program_version", EVRAM_VERSION);
  file.set("content", content);
  file.set("name", scenario.name);
  file.set("seed", scenario.run.seed);
  file.set("scenario", text);
}

hdf5::Object open_own_file(const std::filesystem::path& path) {
  if (std::error_code ignored; !exists(path, ignored)) throw BadFile(path, "there is no such file; check the path");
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
  for (std::size_t i = 0; i < text.keys.size(); ++i)
    points *= text.values.emplace_back(group.open(fmt::format("values_{}", i)).strings()).size();
  if (points == 0 || points != text.scenarios.size()) throw hdf5::Error();
  return text;
}

}  // namespace evram::output
