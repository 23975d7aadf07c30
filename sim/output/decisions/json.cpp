#include <nlohmann/json.hpp>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/decisions/words.hpp"

namespace evram::output {
namespace {

using Json = nlohmann::ordered_json;

Json start(const model::Scenario& scenario) {
  return {{"evram", 1}, {"name", scenario.name}, {"seed", scenario.run.seed}};
}

std::string text_of(const Json& json) { return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json describe(const study::Observation& seen, const std::string& unit) {
  Json json{{"unit", unit}};
  if (const auto& estimate = seen.estimate)
    json.update(
        {{"mean", estimate->mean}, {"stderr", estimate->error}, {"low", estimate->low}, {"high", estimate->high}});
  if (seen.exact) json["exact"] = *seen.exact;
  return json;
}

/// A plain number stays a number, and anything else is the text that a scenario would have.
Json value_of(const std::string& text) {
  const Json number = Json::parse(text, nullptr, false);
  return number.is_number() ? number : Json(text);
}

Json describe(const model::Search& search, const study::Design& design) {
  Json json;
  const auto choices = model::choices(search.variations, design.number);
  for (std::size_t i = 0; i < choices.size(); ++i)
    json["values"][search.variations[i].key] = value_of(search.variations[i].values[choices[i]]);
  json.update({{"meets", design.meets}, {"clear", design.clear}, {"replications", design.replications}});
  if (search.has_cost()) json["cost"] = describe(design.cost, search.cost ? search.cost->unit : "money");
  const auto add = [&](const model::Metric& metric, const study::Observation& seen) {
    json["measures"][metric_name(metric)] = describe(seen, metric.unit);
  };
  for (std::size_t i = 0; i < search.goals.size(); ++i) add(search.goals[i].metric, design.goals[i]);
  for (std::size_t i = 0; i < search.trade_offs.size(); ++i) add(search.trade_offs[i].metric, design.trade_offs[i]);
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

}  // namespace evram::output
