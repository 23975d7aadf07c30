// How much a metric varies because parameters are uncertain, apart from the noise of simulating it.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/model/uncertain.hpp"
#include "sim/study/decisions/design_evaluator.hpp"

namespace evram::study {

/// One set of values for the uncertain parameters.
struct Draw {
  std::vector<double> multiples;  // of each parameter's reference
  std::uint64_t seed;             // its own, so that the draws' noise is independent and can be taken out
};

/// A Latin hypercube: each parameter has one draw in each of `count` equally likely slices, in an order of its own.
std::vector<Draw> draw(const std::vector<model::Uncertain>& parameters, int count, std::uint64_t seed);

/// The distribution of one metric over the draws.
struct Spread {
  model::Metric metric;
  std::vector<double> values;  // one for each draw
  int defined = 0;             // draws with a finite value; the figures below are over these
  Estimate mean;
  double sd;     // the standard deviation that is due to the parameters
  double noise;  // the standard deviation that is due to the simulation, in one draw
  double low;    // the 5th percentile, without the noise
  double median;
  double high;                       // the 95th percentile
  std::vector<double> correlations;  // Spearman's, with each parameter
};

struct Uncertainty {
  std::vector<model::Uncertain> parameters;
  std::vector<Draw> draws;
  std::vector<Spread> spreads;
  std::int64_t replications = 0;  // of each draw; 0 if all were solved
};

/// Observes the metrics at each draw. Variant i must be the scenario with draw i.
Uncertainty propagate(Variants variants, std::vector<model::Uncertain> parameters, std::vector<Draw> draws,
                      const std::vector<model::Metric>& metrics, std::int64_t replications, EvaluationOptions options);

}  // namespace evram::study
