#include "tests/support/simulated.hpp"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

#include "sim/input/read.hpp"
#include "sim/study/runner.hpp"
#include "tests/support/catch.hpp"

using namespace evram;

model::Experiment experiment_of(const std::string& text, const std::vector<input::Setting>& settings) {
  input::Reading reading = input::read_text("evram: 1\n" + text, settings);
  return {{}, {{std::move(reading.scenario), std::move(reading.resolved)}}};
}

std::vector<double> sums_of(const study::TallyStore& tallies) {
  std::vector<double> sums;
  for (const study::BatchRange& range : tallies.whole_spans()) {
    const std::span<const double> rows = tallies.rows(range);
    sums.insert(sums.end(), rows.begin(), rows.end());
  }
  return sums;
}

Simulated::Simulated(const std::string& text, const RunChoices& choices)
    : experiment(experiment_of(text, choices.settings)), tallies(experiment, choices.fast_paths) {
  const study::Threads threads(choices.threads);
  study::simulate(tallies, tallies.whole_spans(), threads);
  std::optional<exact::Solution> solution;
  if (choices.exact) solution = exact::solve(experiment.points[0].scenario);
  outcome = study::conclude(tallies, 0, solution, threads);
  study::cross_check({&outcome, 1});
}

const study::Result& Simulated::result(const std::string& path) const {
  for (const auto* list : {&outcome.results, &outcome.totals})
    for (const study::Result& each : *list)
      if (outcome.path(each) == path) return each;
  throw std::out_of_range("no measure " + path);
}

double Simulated::errors_from(const std::string& path, double truth, int point) const {
  const study::Estimate& estimate = result(path).estimates.at(point);
  return std::abs(estimate.mean - truth) / estimate.error;
}

void Simulated::expect_no_disagreement() const {
  for (const study::Result& each : outcome.results) {
    for (std::size_t i = 0; i < each.agreements.size(); ++i) {
      if (each.agreements[i] != study::Agreement::disagrees) continue;
      FAIL_CHECK(fmt::format("{}[{}]: {} +- {}, exactly {}", outcome.path(each), i, each.estimates[i].mean,
                             each.estimates[i].error, each.exact.points[i]));
    }
  }
}
