
#include "sim/output/decisions/pages.hpp"
#include "sim/output/json_values.hpp"
#include "sim/output/text/metrics.hpp"

namespace evram::output {
namespace {

Json start(const model::Scenario& scenario) {
  return {{"evram", 1}, {"name", scenario.name}, {"seed", scenario.run.seed}};
}

std::string text_of(const Json& json) { return json_text(json, 1) + "\n"; }

Json describe(const study::Observation& seen, const std::string& unit) {
  Json json{{"unit", unit}};
  if (const auto& estimate = seen.estimate)
    json.update(
        {{"mean", estimate->mean}, {"stderr", estimate->error}, {"low", estimate->low}, {"high", estimate->high}});
  if (seen.exact) json["exact"] = *seen.exact;
  return json;
}

Json describe(const model::Search& search, const study::Design& design) {
  Json json{{"values", json_values_at(search.variations, design.number)}};
  json.update({{"meets", design.meets}, {"clear", design.clear}, {"replications", design.replications}});
  if (search.has_cost()) json["cost"] = describe(design.cost, search.cost ? search.cost->unit : "money");
  const auto add = [&](const model::Metric& metric, const study::Observation& seen) {
    json["measures"][metric_name(metric)] = describe(seen, metric.unit);
  };
  for (std::size_t i = 0; i < search.goals.size(); ++i) add(search.goals[i].metric, design.goals[i]);
  for (std::size_t i = 0; i < search.trade_offs.size(); ++i) add(search.trade_offs[i].metric, design.trade_offs[i]);
  return json;
}

Json describe(const study::Effect& effect, const std::string& unit) {
  Json json{{"key", effect.lever.key}, {"value", value_of(effect.lever.value)}, {"size", effect.size}};
  for (std::size_t i = 0; i < effect.changes.size(); ++i) {
    const model::SensitivityFactor::Move& move = effect.lever.moves[i];
    json[move.share > 0 ? "up" : "down"] = {{"value", value_of(move.value)},
                                            {"change", describe(effect.changes[i], unit)}};
  }
  return json;
}

}  // namespace

std::string sizing_json(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing) {
  Json json = start(scenario), designs = Json::array();
  for (const study::Design& design : sizing.designs) designs.push_back(describe(search, design));
  const Json best = sizing.best ? designs[*sizing.best] : Json();
  json["value"] = !sizing.best ? best : search.variations.size() == 1 ? best["values"].front() : best["values"];
  json.update({{"confidence", sizing.confidence},
               {"method", sizing.replications == 0 ? "exact" : "simulation"},
               {"replications", sizing.replications},
               {"candidates", sizing.candidates},
               {"best", best},
               {"rivals", sizing.rivals},
               {"front", sizing.front},
               {"designs", designs}});
  return text_of(json);
}

std::string comparison_json(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison) {
  Json json = start(scenario);
  json.update(
      {{"a", sides.a}, {"b", sides.b}, {"replications", comparison.replications}, {"distinct", comparison.distinct}});
  for (const auto& [metric, a, b, change, saving] : comparison.contrasts)
    json["measures"][metric_name(metric)] = {{"a", describe(a, metric.unit)},
                                             {"b", describe(b, metric.unit)},
                                             {"difference", describe(change, metric.unit)},
                                             {"finding", name_of(finding_of(change))},
                                             {"saving", saving}};
  return text_of(json);
}

std::string ranking_json(const model::Scenario& scenario, const std::vector<study::Ranking>& rankings) {
  Json json = start(scenario);
  json["step"] = rankings.front().share;
  for (const study::Ranking& ranking : rankings) {
    Json& own = json["measures"][metric_name(ranking.metric)] = describe(ranking.base, ranking.metric.unit);
    for (const study::Effect& effect : ranking.effects) own["inputs"].push_back(describe(effect, ranking.metric.unit));
  }
  return text_of(json);
}

std::string uncertainty_json(const model::Scenario& scenario, const study::Uncertainty& found) {
  Json json = start(scenario);
  json.update({{"draws", found.draws.size()}, {"replications", found.replications}});
  for (std::size_t i = 0; i < found.parameters.size(); ++i) {
    Json& own = json["parameters"][found.parameters[i].name] = {{"reference", found.parameters[i].reference}};
    for (const study::Draw& draw : found.draws) own["multiples"].push_back(draw.multiples[i]);
  }
  for (const study::Spread& spread : found.spreads) {
    Json& own = json["measures"][metric_name(spread.metric)] = describe({.estimate = spread.mean}, spread.metric.unit);
    own.update(
        {{"sd", spread.sd}, {"noise", spread.noise}, {"p5", spread.low}, {"p50", spread.median}, {"p95", spread.high}});
    for (std::size_t i = 0; i < found.parameters.size(); ++i)
      own["correlations"][found.parameters[i].name] = spread.correlations[i];
    own["values"] = spread.values;
  }
  return text_of(json);
}

}  // namespace evram::output
