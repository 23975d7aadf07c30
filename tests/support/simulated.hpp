// A scenario's text, simulated and cross-checked as `evram run` would.
#pragma once

#include <string>
#include <vector>

#include "sim/input/setting.hpp"
#include "sim/study/outcome.hpp"

struct RunChoices {
  std::vector<evram::input::Setting> settings;
  int threads = 1;
  bool fast_paths = true;
  bool exact = false;
};

/// Reads a scenario's text, which needs no `evram: 1`, into an experiment of one point.
evram::model::Experiment experiment_of(const std::string& text,
                                       const std::vector<evram::input::Setting>& settings = {});

/// Returns every sum in the store, to compare bit for bit.
std::vector<double> sums_of(const evram::study::TallyStore& tallies);

class Simulated {
 public:
  explicit Simulated(const std::string& text, const RunChoices& choices = {});
  Simulated(const Simulated&) = delete;
  Simulated& operator=(const Simulated&) = delete;

  const evram::study::Result& result(const std::string& path) const;
  const evram::study::Estimate& operator[](const std::string& path) const { return result(path).estimates.at(0); }
  double mean(const std::string& path, int point = 0) const { return result(path).estimates.at(point).mean; }

  /// Returns how many standard errors the estimate is from `truth`. Chance takes that past 4.5 once in 150,000 times.
  double errors_from(const std::string& path, double truth, int point = 0) const;

  /// Fails the test for each measure that disagrees with its exact value, and names it.
  void expect_no_disagreement() const;

  evram::model::Experiment experiment;
  evram::study::TallyStore tallies;
  evram::study::Outcome outcome;
};
