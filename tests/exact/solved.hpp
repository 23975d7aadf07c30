// A scenario written as text, solved, and looked up by path.
#pragma once

#include <map>
#include <string>

#include "sim/exact/solve.hpp"
#include "tests/support/catch.hpp"

namespace evram::exact::test {

inline auto near(double value) { return within_rel(value, 1e-8); }

/// `text` need not give the format version.
model::Scenario read(const std::string& text);

/// The small budget, with long-run values and analyses.
Options everything();

class Solved {
 public:
  Solved(const model::Scenario& scenario, const model::FeatureUse& features, const Options& options);
  explicit Solved(const model::Scenario& scenario, const Options& options = everything())
      : Solved(scenario, model::FeatureUse(scenario), options) {}
  explicit Solved(const std::string& text, const Options& options = everything()) : Solved(read(text), options) {}

  const Solution& solution() const { return solution_; }

  /// Window and long-run values alike.
  const std::map<std::string, Value>& values() const { return values_; }

  /// Throws, with the note as its message, if there is no such value.
  double operator()(const std::string& path, int point = 0) const;

  bool has(const std::string& path) const { return !values_.at(path).points.empty(); }
  const std::string& note(const std::string& path) const { return values_.at(path).note; }

 private:
  Solution solution_;
  std::map<std::string, Value> values_;
};

}  // namespace evram::exact::test
