#include "sim/api/decisions/decision_runner.hpp"
#include "sim/api/measures.hpp"
#include "sim/api/reading.hpp"
#include "sim/input/sensitivity_factors.hpp"
#include "sim/output/decisions/pages.hpp"

namespace evram {

Ranking::Sensitivity Ranking::operator[](const std::string& path) const {
  return api::find_row(sensitivities, &Sensitivity::base, path);
}

}  // namespace evram

namespace evram::api {
namespace {

/// The change that makes each variant: none for the first, and then each move of each factor.
std::vector<std::vector<input::Setting>> changes_of(const std::vector<model::SensitivityFactor>& factors) {
  std::vector<std::vector<input::Setting>> changes(1);
  for (const model::SensitivityFactor& factor : factors)
    for (const model::SensitivityFactor::Move& move : factor.moves) changes.push_back({{factor.key, move.setting}});
  return changes;
}

Ranking::Effect to_effect(const model::Metric& metric, const study::Effect& found) {
  Ranking::Effect effect{found.lever.key, found.lever.value, found.size};
  for (std::size_t i = 0; i < found.changes.size(); ++i) {
    if (found.lever.moves[i].share > 0) {
      effect.up = to_measure(metric, found.changes[i]);
    } else {
      effect.down = to_measure(metric, found.changes[i]);
    }
  }
  return effect;
}

Ranking::Sensitivity to_sensitivity(const study::Ranking& found) {
  Ranking::Sensitivity sensitivity{to_measure(found.metric, found.base)};
  for (const study::Effect& effect : found.effects) sensitivity.effects.push_back(to_effect(found.metric, effect));
  return sensitivity;
}

}  // namespace

Ranking rank(const Scenario& scenario, const RankRequest& request, Context& context, const Start& start) {
  check_range("--step", request.step, bounds::step);
  const input::Source source = source_of(scenario, context.options());
  const input::Reading reading = read_and_warn(source, {}, context);
  const model::Scenario& base = reading.scenario;
  std::vector<model::Metric> metrics = chosen_metrics(request.measures, base, context.options());
  if (request.measures.empty()) metrics.resize(1);
  const double share = request.step / 100;
  const std::vector<model::SensitivityFactor> factors = input::find_levers(source, share, request.inputs);
  if (factors.empty())
    input::Place::in(scenario.file().string()).fail("there is no number here that can be changed; add some inputs");
  const std::vector<std::vector<input::Setting>> changes = changes_of(factors);

  DecisionRunner runner({{scenario, reading}}, context, start);
  const auto variants = [&](int number) { return runner.variant(source, changes[number]); };
  const auto found = std::make_shared<const std::vector<study::Ranking>>(
      study::rank(variants, factors, share, metrics, base.run.replications, runner.evaluation()));

  Ranking ranking(
      runner.answer([base, found](const View& view) { return output::ranking_page(base, *found, view.all); },
                    [base, found] { return output::ranking_json(base, *found); }));
  for (const study::Ranking& each : *found) ranking.sensitivities.push_back(to_sensitivity(each));
  return ranking;
}

}  // namespace evram::api
