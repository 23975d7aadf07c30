#include "sim/output/json.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/output/json_values.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Estimate;
using study::Result;

/// Writes a JSON object one field at a time, so that thousands of measures are never in memory together.
class ObjectWriter {
 public:
  explicit ObjectWriter(std::ostream& out) : out_(out) { out_ << '{'; }

  void add(const std::string& key, const Json& value) { start_field(key) << json_text(value); }

  /// Writes the key, and returns the stream for the caller to write the value.
  std::ostream& start_field(const std::string& key) {
    if (has_fields_) out_ << ",\n";
    has_fields_ = true;
    return out_ << json_text(key) << ": ";
  }

  void close() { out_ << '}'; }

 private:
  std::ostream& out_;
  bool has_fields_ = false;
};

/// Returns an array for a curve, and otherwise a number. A value that is not finite is written as null.
Json number_or_array(const Result& result, const std::vector<double>& values) {
  return result.axis == model::Axis::none ? Json(values.front()) : Json(values);
}

void add_estimates(Json& json, const Result& result) {
  const auto add = [&](const char* key, double Estimate::*field) {
    std::vector<double> values(result.estimates.size());
    std::ranges::transform(result.estimates, values.begin(), field);
    json[key] = number_or_array(result, values);
  };
  add("mean", &Estimate::mean);
  add("stderr", &Estimate::error);
  add("low", &Estimate::low);
  add("high", &Estimate::high);
  if (result.estimates.size() == 1 && !caveat(result.estimates[0]).empty()) json["note"] = caveat(result.estimates[0]);
}

/// Adds the exact value and its method, or else the reason why there is none.
void add_exact_value(Json& json, const Result& result, bool solved) {
  const auto& [points, note] = result.exact;
  if (points.empty()) {
    json["no_exact"] = solved ? note : "the exact side was not run";
  } else if (std::isinf(points.front())) {
    json["no_exact"] = "it is infinite";
  } else {
    json["exact"] = number_or_array(result, points);
    json["method"] = note;
  }
}

Json result_json(const Result& result, bool solved) {
  Json json{{"unit", result.unit}};
  if (result.axis != model::Axis::none) json["over"] = result.axis == model::Axis::times ? "times" : "durations";
  if (!result.estimates.empty()) add_estimates(json, result);
  add_exact_value(json, result, solved);
  if (result.agreement() != study::Agreement::unchecked) json["agreement"] = name(result.agreement());
  return json;
}

Json rates_json(const exact::Equivalent::Rates& rates) {
  return {{"failure", rates.failure}, {"repair", rates.repair}, {"unavailability", rates.unavailability}};
}

Json analysis_json(const exact::Analysis& analysis) {
  Json importance = Json::array();
  for (const exact::Importance& part : analysis.importance)
    importance.push_back(
        {{"part", part.part}, {"down_share", part.down_share}, {"birnbaum", part.birnbaum}, {"gain", part.gain}});

  Json equivalents = Json::array();
  for (const exact::Equivalent& block : analysis.equivalents) {
    equivalents.push_back({{"block", block.block}, {"exact", rates_json(block.exact)}});
    if (block.reduced) equivalents.back()["reduced"] = rates_json(*block.reduced);
  }

  Json cut_sets = Json::array();
  for (const exact::CutSet& set : analysis.cut_sets)
    cut_sets.push_back({{"parts", set.parts}, {"probability", set.probability}});

  Json states = Json::array();
  for (const exact::StateProbability& state : analysis.states)
    states.push_back({{"state", state.state}, {"steady", state.steady}, {"at", state.at}});

  return {{"importance", importance},
          {"equivalents", equivalents},
          {"cut_sets", cut_sets},
          {"states", states},
          {"notes", analysis.notes}};
}

Json chains_json(const std::vector<exact::ChainReport>& chains) {
  Json list = Json::array();
  for (const exact::ChainReport& chain : chains)
    list.push_back({{"subject", chain.subject},
                    {"states", chain.states},
                    {"transitions", chain.transitions},
                    {"method", chain.method},
                    {"residual", chain.residual}});
  return list;
}

Json attainments_json(std::span<const study::Attainment> attainments) {
  Json list = Json::array();
  for (const study::Attainment& attainment : attainments)
    list.push_back({{"measure", metric_name(attainment.target.metric)},
                    {"target", attainment.target.half_width},
                    {"relative", attainment.target.relative},
                    {"half_width", attainment.half_width},
                    {"met", attainment.met()}});
  return list;
}

void write_results(std::ostream& out, const study::Outcome& outcome, std::span<const Result> results) {
  ObjectWriter object(out);
  for (const Result& result : results) object.add(outcome.path(result), result_json(result, outcome.solved));
  object.close();
}

void write_analyses(std::ostream& out, const study::Outcome& outcome) {
  ObjectWriter object(out);
  for (const exact::Analysis& analysis : outcome.analyses)
    object.add(subject_path(*outcome.scenario, analysis.kind, analysis.subject), analysis_json(analysis));
  object.close();
}

void add_outcome(ObjectWriter& object, const study::Outcome& outcome) {
  const model::Run& run = outcome.scenario->run;
  if (outcome.simulated) {
    object.add("seed", run.seed);
    object.add("replications", outcome.replications);
    object.add("events", outcome.events);
  }
  object.add("times", run.times);
  object.add("durations", run.durations);
  if (outcome.simulated && outcome.solved) {
    const auto [agreeing, too_rare, disagreeing] = outcome.verdict;
    object.add("verdict", {{"agreeing", agreeing}, {"too_rare", too_rare}, {"disagreeing", disagreeing}});
  }
  write_results(object.start_field("measures"), outcome, outcome.results);
  if (!outcome.totals.empty()) write_results(object.start_field("totals"), outcome, outcome.totals);
  if (!outcome.simulated) {
    object.add("chains", chains_json(outcome.chains));
    write_analyses(object.start_field("analyses"), outcome);
  }
}

void write_sweep_points(std::ostream& out, const model::Experiment& experiment,
                        std::span<const study::Outcome> outcomes) {
  out << '[';
  for (std::size_t point = 0; point < outcomes.size(); ++point) {
    if (point > 0) out << ",\n";
    ObjectWriter object(out);
    object.add("values", json_values_at(experiment.variations, point));
    add_outcome(object, outcomes[point]);
    object.close();
  }
  out << ']';
}

}  // namespace

void write_json(std::ostream& out, const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                bool complete, std::span<const study::Attainment> attained) {
  assert(outcomes.size() == experiment.points.size());
  ObjectWriter object(out);
  object.add("evram", 1);
  object.add("name", experiment.points.front().scenario.name);
  if (!complete) object.add("partial", true);
  if (!attained.empty()) object.add("until", attainments_json(attained));
  if (experiment.is_sweep()) {
    write_sweep_points(object.start_field("points"), experiment, outcomes);
  } else {
    add_outcome(object, outcomes.front());
  }
  object.close();
  out << '\n';
}

}  // namespace evram::output
