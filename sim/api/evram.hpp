// evram's API, installed as <evram/evram.hpp>. docs/api.md is its reference.
//
// Nothing here prints, exits or handles signals. Scenarios and results are values that own their data, and any number
// of threads may read one at once. Paths, goals and ranges are written as on the command line.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "sim/input/error.hpp"

namespace evram {

namespace api {
struct AnswerData;
struct ResultData;
}  // namespace api

/// Such as "0.1.0".
std::string version();

/// A mistake in a scenario, an option or a file. Its message is the command line's, and names the place and the remedy.
using InputError = input::InputError;

/// Thrown after Options::should_stop gave true, by the operations that have no partial result to return.
class Stopped : public std::runtime_error {
 public:
  Stopped() : std::runtime_error("stopped on request") {}
};

// Scenarios

/// A value as a scenario file would have it: 28, 0.5, "90 min" or "{failure: 9 days, repair: 14 h}".
class Value {
 public:
  Value() = default;
  Value(std::string yaml) : text_(std::move(yaml)) {}
  Value(const char* yaml) : text_(yaml) {}
  Value(bool truth) : text_(truth ? "true" : "false") {}
  Value(double number);
  template <std::integral Whole>
  Value(Whole number) : text_(std::to_string(number)) {}

  const std::string& text() const { return text_; }
  bool empty() const { return text_.empty(); }

 private:
  std::string text_;
};

/// What was understood of a valid scenario.
struct Validation {
  std::string description;  // as `evram check` prints it
  std::string yaml;         // gives the same scenario with no other file and no overrides
  std::vector<std::string> warnings;
};

/// A scenario's YAML, with overrides on top. Every operation validates it, and reads the tables that it names.
class Scenario {
 public:
  /// An empty scenario, to fill in with set().
  Scenario() = default;

  static Scenario from_file(const std::filesystem::path& file);

  /// `file` names the text in messages, and its folder is where tables are looked for.
  static Scenario from_text(std::string yaml, std::filesystem::path file = "scenario.yaml");

  /// Overrides one key, as --set does. The key is a dotted path, and a value of "null" removes it.
  Scenario& set(const std::string& key, const Value& value);

  /// The same, from "KEY=VALUE".
  Scenario& set(const std::string& assignment);

  /// Throws an InputError for the first mistake.
  Validation validate() const;

  const std::filesystem::path& file() const { return file_; }
  const std::string& text() const { return text_; }  // without the overrides
  const std::vector<std::string>& overrides() const { return overrides_; }

 private:
  std::filesystem::path file_ = "scenario.yaml";
  std::string text_ = "evram: 1\n";
  std::vector<std::string> overrides_;
};

// Options

/// A run to a precision, and a decision, take several steps. How many is not known beforehand.
struct Progress {
  int step;      // from 1
  double share;  // of this step, from 0 to 1
};

struct Options {
  Value replications = {};              // -n; by default the scenario's
  Value seed = {};                      // --seed; by default the scenario's
  std::vector<std::string> until = {};  // --until: each is "PATH=WIDTH"; only for run() and sweep()
  std::int64_t min_replications = 100;  // --min-replications
  bool exact = true;                    // false is --no-exact
  int cut_sets = 2;                     // --cut-sets, for solve()
  int threads = 0;                      // --threads; 0 is all cores

  // These are called one at a time, but on any of the operation's threads. What they throw ends the operation and
  // reaches its caller.
  std::function<void(const Progress&)> on_progress = {};
  std::function<void(const std::string&)> on_warning = {};
  std::function<bool()> should_stop = {};
};

/// What text and reports show.
struct View {
  bool all = false;                        // --all: cut no table short
  std::vector<std::string> measures = {};  // --measure: what a sweep shows
  std::string command = {};                // how to repeat a decision, for the end of its report
};

// Results

/// The cross-check's finding on an estimate and its exact value.
enum class Agreement { unchecked, too_rare, agrees, disagrees };

/// One number: a measure, or one point of its curve. What is not known is NaN.
struct Measure {
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

  std::string path;  // such as "fleets/buses/availability"
  std::string unit;
  std::optional<double> at;  // hours along the curve
  double mean = unknown;
  double standard_error = unknown;
  double low = unknown;  // of the 95 % interval
  double high = unknown;
  double exact = unknown;
  std::string method;  // of the exact value, or why there is none; empty in a decision
  Agreement agreement = Agreement::unchecked;

  /// The exact value if there is one, and otherwise the mean.
  double value() const;
};

/// What a run, a solution or a sweep found. A sweep has a point for each combination of its values, with the last key
/// changing fastest, and anything else has only point 0. Copies share their data, which never changes.
class Result {
 public:
  explicit Result(std::shared_ptr<const api::ResultData> data) : data_(std::move(data)) {}

  /// A measure by its path, or a point of a curve as in "fleets/buses/reliability_at@30 days". Not for a sweep.
  Measure operator[](const std::string& path) const;

  Measure measure(const std::string& path, std::size_t point) const;
  std::vector<Measure> curve(const std::string& path, std::size_t point = 0) const;

  /// Every number, the totals first.
  std::vector<Measure> measures(std::size_t point = 0) const;

  std::size_t point_count() const;
  std::vector<std::string> varied_keys() const;
  std::vector<std::string> varied_values(std::size_t point) const;

  /// YAML that gives the point's scenario by itself.
  const std::string& yaml(std::size_t point = 0) const;

  /// How many replications were finished.
  std::int64_t replications(std::size_t point = 0) const;

  /// False if the run was stopped early. Its estimates are then from the replications that were finished.
  bool is_complete() const;

  /// False if nothing has an exact value but what the scenario's structure fixes.
  bool has_exact_values() const;

  /// How many estimates disagree with their exact values.
  int disagreements() const;

  /// A sentence for each target in Options::until that was not reached.
  std::vector<std::string> unmet_targets() const;

  const std::vector<std::string>& warnings() const;

  // These give what the command line prints.
  std::string text(const View& view = {}) const;
  std::string json() const;
  void write_json(std::ostream& out) const;
  std::string csv() const;
  std::string html(const View& view = {}) const;

  /// Writes the HDF5 file. It refuses a run that was stopped, and a run from open(), which holds no replications.
  void save(const std::filesystem::path& file) const;

  void save_report(const std::filesystem::path& file, const View& view = {}) const;

 private:
  std::shared_ptr<const api::ResultData> data_;
};

/// Simulates a scenario, with exact values beside the estimates.
Result run(const Scenario& scenario, const Options& options = {});

/// Gives exact values only, with those of the long run.
Result solve(const Scenario& scenario, const Options& options = {});

/// Runs every combination. Each of `vary` is "KEY=A,B,C" or "KEY=20..40 step 5".
Result sweep(const Scenario& scenario, const std::vector<std::string>& vary, const Options& options = {});

/// Solves every combination.
Result solve_sweep(const Scenario& scenario, const std::vector<std::string>& vary, const Options& options = {});

/// Reads a result file, with nothing simulated or solved again.
Result open(const std::filesystem::path& file);

// Decisions

/// What every decision offers besides its numbers.
class Answer {
 public:
  explicit Answer(std::shared_ptr<const api::AnswerData> data) : data_(std::move(data)) {}

  const std::vector<std::string>& warnings() const;

  std::string text(const View& view = {}) const;
  std::string json() const;
  std::string html(const View& view = {}) const;
  void save_report(const std::filesystem::path& file, const View& view = {}) const;

 private:
  std::shared_ptr<const api::AnswerData> data_;
};

struct CompareRequest {
  std::vector<std::string> measures = {};  // --measure; by default the main ones that both have
  bool all = false;                        // --all: every subject, and every point of the curves
};

struct Comparison : Answer {
  using Answer::Answer;

  /// How B stands to A. It is unclear if the 95 % interval of the difference includes 0.
  enum class Finding { same, unclear, lower, higher };

  struct Contrast {
    Measure a;
    Measure b;
    Measure difference;  // B less A
    Finding finding;
    double saving;  // how many times the replications that independent runs would need
  };

  Contrast operator[](const std::string& path) const;

  std::vector<Contrast> contrasts;
  bool distinct = false;  // at a risk of 5 % for all the measures together
  std::int64_t replications = 0;
};

/// Gives the differences between two scenarios. B takes A's seed and replications, so their random numbers are common.
Comparison compare(const Scenario& a, const Scenario& b, const CompareRequest& request = {},
                   const Options& options = {});

struct SizeRequest {
  std::vector<std::string> vary = {};        // --vary
  std::vector<std::string> goals = {};       // --goal: each is "PATH>=LEVEL" or "PATH<=LEVEL"
  std::string cost = {};                     // --cost: the measure to minimise
  std::vector<std::string> prices = {};      // --price: each is "KEY=PRICE"
  std::vector<std::string> trade_offs = {};  // --trade-off
  bool largest = false;                      // --largest
  bool every = false;                        // --every
};

struct Sizing : Answer {
  using Answer::Answer;

  struct Design {
    std::vector<std::string> values;  // one for each varied key
    bool meets;                       // every goal
    bool clear;                       // whether `meets` is beyond statistical doubt
    std::int64_t replications;
    Measure cost;  // unknown if there is neither a cost nor a price
    std::vector<Measure> goals;
    std::vector<Measure> trade_offs;
  };

  std::vector<std::string> keys;  // that were varied
  std::optional<Design> best;     // nothing if no design meets the goals
  double confidence = 0;          // in that answer
  std::vector<Design> designs;    // those that were tried, cheapest first
  std::vector<int> rivals;        // indices of the others that might be the true answer
  std::vector<int> front;         // indices of the Pareto front of cost and the trade-offs
  std::int64_t replications = 0;  // over all designs
};

/// Finds the least value, or the cheapest design, that meets the goals.
Sizing size(const Scenario& scenario, const SizeRequest& request, const Options& options = {});

struct RankRequest {
  std::vector<std::string> measures = {};  // --measure; by default the main one
  std::vector<std::string> inputs = {};    // --input: only the inputs at or under these keys
  double step = 10;                        // --step, in per cent
};

struct Ranking : Answer {
  using Answer::Answer;

  struct Effect {
    std::string key;
    std::string value;
    double size;                  // the larger of the two changes, without its sign
    std::optional<Measure> down;  // the change when the input falls by the step; nothing if it cannot fall
    std::optional<Measure> up;
  };

  struct Sensitivity {
    Measure base;
    std::vector<Effect> effects;  // largest first
  };

  Sensitivity operator[](const std::string& path) const;

  std::vector<Sensitivity> sensitivities;  // one for each measure
};

/// Orders the inputs by how much a change in each moves a measure.
Ranking rank(const Scenario& scenario, const RankRequest& request = {}, const Options& options = {});

struct UncertaintyRequest {
  std::vector<std::string> measures = {};  // --measure; by default the main ones
  int draws = 200;                         // --draws
};

struct Uncertainty : Answer {
  using Answer::Answer;

  struct Parameter {
    std::string name;
    std::string reference;          // a value with its unit
    std::vector<double> multiples;  // of the reference, one for each draw
  };

  struct Spread {
    Measure overall;  // the mean over the draws
    double sd;        // due to the parameters
    double noise;     // the standard deviation due to simulation, in one draw
    double p5;        // percentiles, without the noise
    double p50;
    double p95;
    std::vector<double> correlations;  // of ranks, one for each parameter
    std::vector<double> values;        // one for each draw
  };

  Spread operator[](const std::string& path) const;

  std::vector<Parameter> parameters;
  std::vector<Spread> spreads;    // one for each measure
  std::int64_t replications = 0;  // of each draw; 0 if all were solved
};

/// Gives the spread of measures that comes from parameters with a distribution. Each draw has 16 replications unless
/// the options say otherwise.
Uncertainty uncertainty(const Scenario& scenario, const UncertaintyRequest& request = {}, const Options& options = {});

}  // namespace evram
