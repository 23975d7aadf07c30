// The scenarios that one command works on: one for a run, and one for each point of a sweep.
#pragma once

#include <string>
#include <vector>

#include "sim/model/scenario.hpp"

namespace evram::model {

/// One varied key of a sweep.
struct Variation {
  std::string key;
  std::vector<std::string> values;  // as they would be written in the file
  std::vector<double> numbers;      // the same in `unit`; empty unless all are quantities of one kind
  std::string unit;                 // empty for plain numbers
};

inline std::vector<std::string> keys_of(const std::vector<Variation>& variations) {
  std::vector<std::string> keys;
  keys.reserve(variations.size());
  for (const Variation& variation : variations) keys.push_back(variation.key);
  return keys;
}

/// Which of its values each variation has at a point, the last variation changing fastest.
inline std::vector<std::size_t> choices(const std::vector<Variation>& variations, std::size_t point) {
  std::vector<std::size_t> chosen(variations.size());
  for (auto i = std::ssize(variations) - 1; i >= 0; --i) {
    chosen[i] = point % variations[i].values.size();
    point /= variations[i].values.size();
  }
  return chosen;
}

/// The value that each variation has at a point.
inline std::vector<std::string> values_at(const std::vector<Variation>& variations, std::size_t point) {
  std::vector<std::string> values;
  for (const std::size_t choice : choices(variations, point))
    values.push_back(variations[values.size()].values[choice]);
  return values;
}

struct Experiment {
  struct Point {
    Scenario scenario;
    std::string text;  // YAML that gives the scenario by itself
  };

  std::vector<Variation> variations;
  std::vector<Point> points;  // every combination, the last variation changing fastest

  bool is_sweep() const { return !variations.empty(); }
  std::vector<std::size_t> choices(std::size_t point) const { return model::choices(variations, point); }
};

/// An experiment as a file keeps it.
struct ExperimentText {
  std::vector<std::string> scenarios;            // by point
  std::vector<std::string> keys;                 // that a sweep varies
  std::vector<std::vector<std::string>> values;  // by key

  bool operator==(const ExperimentText&) const = default;
};

}  // namespace evram::model
