// The answers of the commands that decide, as JSON.
#include "sim/output/decisions/pages.hpp"
#include "sim/output/json_values.hpp"
#include "sim/output/text/metrics.hpp"

namespace evram::output {
namespace {

/// Returns the fields with which every answer begins.
Json common_fields(const model::Scenario& scenario) {
  return {{"evram", 1}, {"name", scenario.name}, {"seed", scenario.run.seed}};
}

std::string document_text(const Json& json) { return json_text(json, 1) + "\n"; }

Json observation_json(const study::Observation& observation, const std::string& unit) {
  Json json{{"unit", unit}};
  if (const auto& estimate = observation.estimate)
    json.update(
        {{"mean", estimate->mean}, {"stderr", estimate->error}, {"low", estimate->low}, {"high", estimate->high}});
  if (observation.exact) json["exact"] = *observation.exact;
  return json;
}

Json design_json(const model::Search& search, const study::Design& design) {
  Json json{{"values", json_values_at(search.variations, design.number)}};
  json.update({{"meets", design.meets}, {"clear", design.clear}, {"replications", design.replications}});
  if (search.has_cost()) json["cost"] = observation_json(design.cost, search.cost ? search.cost->unit : "money");
  const auto add = [&](const model::Metric& metric, const study::Observation& observation) {
    json["measures"][metric_name(metric)] = observation_json(observation, metric.unit);
  };
  for (std::size_t i = 0; i < search.goals.size(); ++i) add(search.goals[i].metric, design.goals[i]);
  for (std::size_t i = 0; i < search.trade_offs.size(); ++i) add(search.trade_offs[i].metric, design.trade_offs[i]);
  return json;
}

Json effect_json(const study::Effect& effect, const std::string& unit) {
  Json json{{"key", effect.lever.key}, {"value", value_of(effect.lever.value)}, {"size", effect.size}};
  for (std::size_t i = 0; i < effect.changes.size(); ++i) {
    const model::SensitivityFactor::Move& move = effect.lever.moves[i];
    json[move.share > 0 ? "up" : "down"] = {{"value", value_of(move.value)},
                                            {"change", observation_json(effect.changes[i], unit)}};
  }
  return json;
}

/// Returns the best design's value, or its values by key if several keys vary. It is null if there is no best design.
Json answer_json(const model::Search& search, const Json& best) {
  if (best.is_null()) return best;
  return search.variations.size() == 1 ? best["values"].front() : best["values"];
}

Json parameter_json(const study::Uncertainty& uncertainty, std::size_t parameter) {
  Json json{{"reference", uncertainty.parameters[parameter].reference}};
  for (const study::Draw& draw : uncertainty.draws) json["multiples"].push_back(draw.multiples[parameter]);
  return json;
}

Json spread_json(const study::Uncertainty& uncertainty, const study::Spread& spread) {
  Json json = observation_json({.estimate = spread.mean}, spread.metric.unit);
  json.update(
      {{"sd", spread.sd}, {"noise", spread.noise}, {"p5", spread.low}, {"p50", spread.median}, {"p95", spread.high}});
  for (std::size_t i = 0; i < uncertainty.parameters.size(); ++i)
    json["correlations"][uncertainty.parameters[i].name] = spread.correlations[i];
  json["values"] = spread.values;
  return json;
}

}  // namespace

std::string sizing_json(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing) {
  Json designs = Json::array();
  for (const study::Design& design : sizing.designs) designs.push_back(design_json(search, design));
  const Json best = sizing.best ? designs[*sizing.best] : Json();
  Json json = common_fields(scenario);
  json["value"] = answer_json(search, best);
  json.update({{"confidence", sizing.confidence},
               {"method", sizing.replications == 0 ? "exact" : "simulation"},
               {"replications", sizing.replications},
               {"candidates", sizing.candidates},
               {"best", best},
               {"rivals", sizing.rivals},
               {"front", sizing.front},
               {"designs", designs}});
  return document_text(json);
}

std::string comparison_json(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison) {
  Json json = common_fields(scenario);
  json.update(
      {{"a", sides.a}, {"b", sides.b}, {"replications", comparison.replications}, {"distinct", comparison.distinct}});
  for (const auto& [metric, a, b, change, saving] : comparison.contrasts)
    json["measures"][metric_name(metric)] = {{"a", observation_json(a, metric.unit)},
                                             {"b", observation_json(b, metric.unit)},
                                             {"difference", observation_json(change, metric.unit)},
                                             {"finding", name_of(finding_of(change))},
                                             {"saving", saving}};
  return document_text(json);
}

std::string ranking_json(const model::Scenario& scenario, const std::vector<study::Ranking>& rankings) {
  Json json = common_fields(scenario);
  json["step"] = rankings.front().share;
  for (const study::Ranking& ranking : rankings) {
    const std::string& unit = ranking.metric.unit;
    Json measure = observation_json(ranking.base, unit);
    for (const study::Effect& effect : ranking.effects) measure["inputs"].push_back(effect_json(effect, unit));
    json["measures"][metric_name(ranking.metric)] = measure;
  }
  return document_text(json);
}

std::string uncertainty_json(const model::Scenario& scenario, const study::Uncertainty& uncertainty) {
  Json json = common_fields(scenario);
  json.update({{"draws", uncertainty.draws.size()}, {"replications", uncertainty.replications}});
  for (std::size_t i = 0; i < uncertainty.parameters.size(); ++i)
    json["parameters"][uncertainty.parameters[i].name] = parameter_json(uncertainty, i);
  for (const study::Spread& spread : uncertainty.spreads)
    json["measures"][metric_name(spread.metric)] = spread_json(uncertainty, spread);
  return document_text(json);
}

}  // namespace evram::output
