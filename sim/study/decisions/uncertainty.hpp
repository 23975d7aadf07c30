// How far the uncertain parameters leave a metric open, apart from the noise of simulating it.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/model/uncertain.hpp"
#include "sim/study/decisions/design_evaluator.hpp"

namespace evram::study {

struct Draw {
  std::vector<double> multiples;  // of each parameter's reference
  std::uint64_t seed;             // its own, so that the draws' noise is independent and can be taken out
};

/// A Latin hypercube: each parameter has one draw in each of `count` equally likely slices, in an order of its own.
std::vector<Draw> draw(const std::vector<model::Uncertain>& parameters, int count, std::uint64_t seed);

struct Spread {
  model::Metric metric;
  std::vector<double> values;  // one for each draw
  int defined = 0;             // draws with a finite value; the figures below are over these
  Estimate mean;
  double sd, noise;                  // due to the parameters; and to the simulation, in one draw
  double low, median, high;          // the 5th, 50th and 95th percentiles, without the noise
  std::vector<double> correlations;  // of ranks, with each parameter
};

struct Uncertainty {
  std::vector<model::Uncertain> parameters;
  std::vector<Draw> draws;
  std::vector<Spread> spreads;
  std::int64_t replications = 0;  // of each draw; 0 if all were solved
};

/// The variants are the draws.
Uncertainty propagate(Variants variants, std::vector<model::Uncertain> parameters, std::vector<Draw> draws,
                      const std::vector<model::Metric>& metrics, std::int64_t replications, EvaluationOptions means);

}  // namespace evram::study
