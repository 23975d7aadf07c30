#include "sim/api/decisions/decision_runner.hpp"
#include "sim/api/measures.hpp"
#include "sim/api/reading.hpp"
#include "sim/input/keys/parameters_reader.hpp"
#include "sim/input/sensitivity_factors.hpp"
#include "sim/output/decisions/pages.hpp"

namespace evram {

Uncertainty::Spread Uncertainty::operator[](const std::string& path) const {
  return api::find_row(spreads, &Spread::overall, path);
}

}  // namespace evram

namespace evram::api {
namespace {

constexpr std::int64_t default_replications_of_draw = 16;

std::vector<input::Setting> settings_of_draw(const std::vector<model::Uncertain>& parameters, const study::Draw& draw) {
  std::vector<input::Setting> settings{{"run.seed", std::to_string(draw.seed)}};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const std::string key = "parameters." + parameters[i].name;
    settings.push_back({key, input::scaled(parameters[i].reference, draw.multiples[i]), "a draw of " + key});
  }
  return settings;
}

Uncertainty::Parameter to_parameter(const study::Uncertainty& found, std::size_t index) {
  Uncertainty::Parameter parameter{found.parameters[index].name, found.parameters[index].reference};
  for (const study::Draw& draw : found.draws) parameter.multiples.push_back(draw.multiples[index]);
  return parameter;
}

Uncertainty::Spread to_spread(const study::Spread& found) {
  return {.overall = to_measure(found.metric, {.estimate = found.mean}),
          .sd = found.sd,
          .noise = found.noise,
          .p5 = found.low,
          .p50 = found.median,
          .p95 = found.high,
          .correlations = found.correlations,
          .values = found.values};
}

}  // namespace

Uncertainty uncertainty(const Scenario& scenario, const UncertaintyRequest& request, Context& context,
                        const Start& start) {
  check_range("--draws", request.draws, bounds::draws);
  const Options& options = context.options();
  const input::Source source = source_of(scenario, options);
  const input::Reading reading = source.read();
  const model::Scenario& base = reading.scenario;
  const std::vector<model::Uncertain> parameters = input::uncertain_parameters(source.document());
  if (parameters.empty())
    input::Place::in(scenario.file().string())
        .fail(
            "no parameter has a distribution; under `parameters`, write one such as `life: {uniform: [2 years, 5 "
            "years]}`");
  const std::vector<model::Metric> metrics = chosen_metrics(request.measures, base, options);
  const std::int64_t replications = options.replications.empty() ? default_replications_of_draw : base.run.replications;
  if (replications < 2)
    input::Place::in("--replications").fail("one replication shows nothing of the noise; give 2 or more");
  const std::vector<study::Draw> draws = study::draw(parameters, request.draws, base.run.seed);
  // The warnings come from a draw, since the scenario itself warns that its distributions are taken at their means.
  read_and_warn(source, settings_of_draw(parameters, draws.front()), context);

  DecisionRunner runner({{scenario, reading}}, context, start);
  const auto variants = [&](int number) { return runner.variant(source, settings_of_draw(parameters, draws[number])); };
  const auto found = std::make_shared<const study::Uncertainty>(
      study::propagate(variants, parameters, draws, metrics, replications, runner.evaluation()));

  Uncertainty answer(runner.answer([base, found](const View&) { return output::uncertainty_page(base, *found); },
                                   [base, found] { return output::uncertainty_json(base, *found); }));
  for (std::size_t i = 0; i < parameters.size(); ++i) answer.parameters.push_back(to_parameter(*found, i));
  for (const study::Spread& spread : found->spreads) answer.spreads.push_back(to_spread(spread));
  answer.replications = found->replications;
  return answer;
}

}  // namespace evram::api
