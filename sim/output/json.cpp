#include "sim/output/json.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/output/json_values.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Estimate;
using study::Result;

/// Writes an object a field at a time, so that thousands of measures never stand in memory together.
class Fields {
 public:
  explicit Fields(std::ostream& out) : out_(out) { out_ << '{'; }
  void close() { out_ << '}'; }

  std::ostream& open(const std::string& key) {
    return out_ << (std::exchange(first_, false) ? "" : ",\n") << json_text(key) << ": ";
  }
  void add(const std::string& key, const Json& value) { open(key) << json_text(value); }

 private:
  std::ostream& out_;
  bool first_ = true;
};

/// A number, or an array for a curve. What is not finite becomes null.
Json shaped(const Result& result, const std::vector<double>& values) {
  return result.axis == model::Axis::none ? Json(values.front()) : Json(values);
}

Json describe(const Result& result, bool solved) {
  Json json{{"unit", result.unit}};
  if (result.axis != model::Axis::none) json["over"] = result.axis == model::Axis::times ? "times" : "durations";
  for (const auto& [key, field] : {std::pair{"mean", &Estimate::mean},
                                   {"stderr", &Estimate::error},
                                   {"low", &Estimate::low},
                                   {"high", &Estimate::high}}) {
    std::vector<double> values(result.estimates.size());
    std::ranges::transform(result.estimates, values.begin(), field);
    if (!values.empty()) json[key] = shaped(result, values);
  }
  if (result.estimates.size() == 1 && !caveat(result.estimates[0]).empty()) json["note"] = caveat(result.estimates[0]);

  const auto& [points, note] = result.exact;
  if (points.empty()) {
    json["no_exact"] = solved ? note : "the exact side was not run";
  } else if (std::isinf(points.front())) {
    json["no_exact"] = "it is infinite";
  } else {
    json["exact"] = shaped(result, points), json["method"] = note;
  }
  if (result.agreement() != study::Agreement::unchecked) json["agreement"] = name(result.agreement());
  return json;
}

Json describe(const exact::Equivalent::Rates& rates) {
  return {{"failure", rates.failure}, {"repair", rates.repair}, {"unavailability", rates.unavailability}};
}

Json describe(const exact::Analysis& analysis) {
  Json importance = Json::array(), equivalents = Json::array(), cut_sets = Json::array(), states = Json::array();
  for (const auto& part : analysis.importance)
    importance.push_back(
        {{"part", part.part}, {"down_share", part.down_share}, {"birnbaum", part.birnbaum}, {"gain", part.gain}});
  for (const auto& block : analysis.equivalents) {
    equivalents.push_back({{"block", block.block}, {"exact", describe(block.exact)}});
    if (block.reduced) equivalents.back()["reduced"] = describe(*block.reduced);
  }
  for (const auto& set : analysis.cut_sets)
    cut_sets.push_back({{"parts", set.parts}, {"probability", set.probability}});
  for (const auto& state : analysis.states)
    states.push_back({{"state", state.state}, {"steady", state.steady}, {"at", state.at}});
  return {{"importance", importance},
          {"equivalents", equivalents},
          {"cut_sets", cut_sets},
          {"states", states},
          {"notes", analysis.notes}};
}

Json describe(std::span<const study::Attainment> attained) {
  Json list = Json::array();
  for (const study::Attainment& each : attained)
    list.push_back({{"measure", metric_name(each.target.metric)},
                    {"target", each.target.half_width},
                    {"relative", each.target.relative},
                    {"half_width", each.half_width},
                    {"met", each.met()}});
  return list;
}

void write_results(std::ostream& out, const study::Outcome& outcome, std::span<const Result> results) {
  Fields fields(out);
  for (const Result& result : results) fields.add(outcome.path(result), describe(result, outcome.solved));
  fields.close();
}

void add_analyses(Fields& fields, const study::Outcome& outcome) {
  Json chains = Json::array();
  for (const auto& chain : outcome.chains) {
    chains.push_back({{"subject", chain.subject},
                      {"states", chain.states},
                      {"transitions", chain.transitions},
                      {"method", chain.method},
                      {"residual", chain.residual}});
  }
  fields.add("chains", chains);
  Fields analyses(fields.open("analyses"));
  for (const exact::Analysis& analysis : outcome.analyses)
    analyses.add(subject_path(*outcome.scenario, analysis.kind, analysis.subject), describe(analysis));
  analyses.close();
}

void add_outcome(Fields& fields, const study::Outcome& outcome) {
  const model::Run& run = outcome.scenario->run;
  if (outcome.simulated)
    fields.add("seed", run.seed), fields.add("replications", outcome.replications),
        fields.add("events", outcome.events);
  fields.add("times", run.times), fields.add("durations", run.durations);
  if (outcome.simulated && outcome.solved) {
    const auto [agreeing, too_rare, disagreeing] = outcome.verdict;
    fields.add("verdict", {{"agreeing", agreeing}, {"too_rare", too_rare}, {"disagreeing", disagreeing}});
  }
  write_results(fields.open("measures"), outcome, outcome.results);
  if (!outcome.totals.empty()) write_results(fields.open("totals"), outcome, outcome.totals);
  if (!outcome.simulated) add_analyses(fields, outcome);
}

}  // namespace

void write_json(std::ostream& out, const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                bool complete, std::span<const study::Attainment> attained) {
  Fields fields(out);
  fields.add("evram", 1);
  fields.add("name", experiment.points.front().scenario.name);
  if (!complete) fields.add("partial", true);
  if (!attained.empty()) fields.add("until", describe(attained));
  if (experiment.is_sweep()) {
    fields.open("points") << '[';
    for (std::size_t point = 0; point < outcomes.size(); ++point) {
      Fields own(out << (point > 0 ? ",\n" : ""));
      own.add("values", json_values_at(experiment.variations, point));
      add_outcome(own, outcomes[point]);
      own.close();
    }
    out << ']';
  } else {
    add_outcome(fields, outcomes.front());
  }
  fields.close();
  out << '\n';
}

}  // namespace evram::output
