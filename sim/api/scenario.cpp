#include <fmt/core.h>

#include <utility>

#include "sim/api/evram.hpp"
#include "sim/api/reading.hpp"
#include "sim/input/text/text_file.hpp"
#include "sim/output/text/description.hpp"

namespace evram {

Value::Value(double number) : text_(fmt::format("{}", number)) {}

Scenario Scenario::from_file(const std::filesystem::path& file) {
  return from_text(input::read_bytes(file, input::Place::in(file.string())), file);
}

Scenario Scenario::from_text(std::string yaml, std::filesystem::path file) {
  Scenario scenario;
  scenario.file_ = std::move(file);
  scenario.text_ = std::move(yaml);
  return scenario;
}

Scenario& Scenario::set(const std::string& key, const Value& value) { return set(key + "=" + value.text()); }

Scenario& Scenario::set(const std::string& assignment) {
  input::parse_setting(assignment, "--set");  // refuses what is not KEY=VALUE
  overrides_.push_back(assignment);
  return *this;
}

Validation Scenario::validate() const {
  api::Context context(Options{});
  const input::ExperimentReading reading = api::read_experiment(*this, {}, context);
  const model::Experiment::Point& point = reading.experiment.points.front();
  return {output::describe(point.scenario), point.text, reading.warnings};
}

}  // namespace evram
