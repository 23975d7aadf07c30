// What a user asks of a scenario's measures: a goal to meet, a precision to reach, the cheapest design.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"

namespace evram::model {

/// One number: a measure, or one point of its curve.
struct Metric {
  std::string path, unit;
  std::optional<double> at;  // hours along the curve
  bool long_run = false;     // only the exact side gives it
};

struct Goal {
  Metric metric;
  bool at_least;  // or at most
  double level;   // in the metric's unit

  bool is_met_by(double value) const { return at_least ? value >= level : value <= level; }
};

struct Aim {
  Metric metric;
  bool maximise;
};

/// A target for half the width of the 95 % interval.
struct Precision {
  Metric metric;
  double half_width;
  bool relative;  // as a share of the estimate
};

/// The designs are every combination of the variations' values. A design's cost is `cost` plus its `prices`; with
/// neither there is one variation, and its value stands for the cost.
struct Search {
  std::vector<Variation> variations;
  std::vector<Goal> goals;
  std::optional<Metric> cost;
  std::vector<double> prices;  // for one unit of each variation; empty if none has a price
  std::vector<Aim> trade_offs;
  std::int64_t most_replications = 1000;  // of one design
  bool every = false;                     // never assume that more is better
  bool largest = false;                   // without a cost: the answer is the largest value, and less is better

  bool has_cost() const { return cost || !prices.empty(); }
};

}  // namespace evram::model
