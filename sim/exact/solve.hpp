// Exact values for a scenario, measure by measure, wherever one can be had within a budget.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analytics/parallel.hpp"
#include "sim/model/features.hpp"
#include "sim/model/measure.hpp"
#include "sim/model/scenario.hpp"

namespace evram::exact {

/// How much the solver may do. It is counted and never timed, so that every machine gives the same answers.
struct Budget {
  std::int64_t states;  // of any one chain
  double work;          // for the whole scenario, in about multiply-adds
};

/// Enough for about two seconds at most, which suits values that go beside a simulation.
Budget small_budget();

/// Ten times the states and twenty times the work, for when exact values are the aim.
Budget large_budget();

struct Options {
  Budget budget = small_budget();
  bool long_run = false;  // also give Solution::long_run
  bool analysis = false;  // also give Solution::analyses
  int cut_set_order = 2;  // the most parts in a cut set
  analytics::ParallelFor parallel = analytics::in_sequence;
};

/// The note of a measure that no method here gives, whatever the scenario.
inline constexpr const char* needs_simulation = "only simulation gives it";

/// The method of a value that needed no working out.
inline constexpr const char* by_structure = "by structure";

/// The exact value of one measure: a single number, or the points of a curve.
struct Value {
  std::vector<double> points;  // empty if there is no exact value; a mean time may be infinite
  std::string note;            // the method, such as "chain of 402 states"; or why there is no value
};

/// A limit as time grows, named like its measure with "steady_" before it; or `mttf`.
struct LongRunValue {
  model::Kind kind;
  int subject;
  std::string name;  // the path after the subject: "steady_broken", "steady_watch/degraded", "mttf"
  std::string unit;
  model::Axis axis = model::Axis::none;
  Value value;
};

/// How much a part matters in the long run. `birnbaum` is for one copy, and the others are for all copies together.
struct Importance {
  std::string part;
  double down_share;  // of the block's down time; the shares sum to 1
  double birnbaum;    // chance that the part alone decides whether the block is up
  double gain;        // in the share of time that the block is up, if the part never failed
};

/// A named subsystem as one part with the same long-run availability and failure frequency. Rates are per year.
struct Equivalent {
  struct Rates {
    double failure;
    double repair;
    double unavailability;
  };
  std::string block;
  Rates exact;
  std::optional<Rates> reduced;  // by the textbook series and parallel formulas, where they apply
};

/// Parts that take the block down if they are all down.
struct CutSet {
  std::vector<std::string> parts;  // copies are numbered: "pack#2"
  double probability;              // that all of them are down, in the long run
};

struct StateProbability {
  std::string state;  // in words
  double steady;
  std::vector<double> at;  // over `times`
};

/// What limits one fleet's vehicle, one station's charger, or one grid.
struct Analysis {
  model::Kind kind;
  int subject;
  std::vector<Importance> importance;    // largest share first
  std::vector<Equivalent> equivalents;   // the whole block last
  std::vector<CutSet> cut_sets;          // minimal, up to the order asked for, likeliest first
  std::vector<StateProbability> states;  // of a small chain only
  std::vector<std::string> notes;        // what was left out, and why
};

/// One steady state that was solved.
struct ChainReport {
  std::string subject;
  std::int64_t states;
  std::int64_t transitions;
  std::string method;
  double residual;
};

struct Solution {
  std::vector<Value> values;  // one for each of model::measures_of(scenario), in that order
  std::vector<LongRunValue> long_run;
  std::vector<Analysis> analyses;
  std::vector<ChainReport> chains;
};

/// Gives each measure its exact value, or a note that says why it has none.
Solution solve(const model::Scenario& scenario, const Options& options = {});

/// The same, with the features that each subject is taken to use: those of the scenario, and any that were added.
/// A feature that no method supports leaves its subject, and all that depend on it, without values or analyses.
Solution solve(const model::Scenario& scenario, const model::FeatureUse& features, const Options& options = {});

}  // namespace evram::exact
