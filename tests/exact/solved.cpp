#include "tests/exact/solved.hpp"

#include <stdexcept>

#include "sim/input/read.hpp"

namespace evram::exact::test {

model::Scenario read(const std::string& text) { return input::read_text("evram: 1\n" + text).scenario; }

Options everything() { return {.long_run = true, .analysis = true}; }

Solved::Solved(const model::Scenario& scenario, const model::FeatureUse& features, const Options& options)
    : solution_(solve(scenario, features, options)) {
  const std::vector<model::Measure> measures = measures_of(scenario);
  for (std::size_t index = 0; index < measures.size(); ++index)
    values_[path(scenario, measures[index])] = solution_.values.at(index);
  for (const LongRunValue& limit : solution_.long_run) {
    const std::string& subject = subject_name(scenario, limit.kind, limit.subject);
    values_[std::string(plural(limit.kind)) + "/" + subject + "/" + limit.name] = limit.value;
  }
}

double Solved::operator()(const std::string& path, int point) const {
  if (!has(path)) throw std::runtime_error(path + " has no value: " + note(path));
  return values_.at(path).points.at(point);
}

}  // namespace evram::exact::test
