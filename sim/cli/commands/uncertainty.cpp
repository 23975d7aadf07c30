#include "sim/cli/commands/commands.hpp"
#include "sim/cli/inquiry.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/keys/parameters_reader.hpp"
#include "sim/input/sensitivity_factors.hpp"
#include "sim/output/decisions/pages.hpp"

namespace evram::cli {
namespace {

using input::Place;
using input::Setting;
using model::Metric;

std::vector<Setting> settings_of_draw(const std::vector<model::Uncertain>& parameters, const study::Draw& draw) {
  std::vector<Setting> settings{{"run.seed", std::to_string(draw.seed)}};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const std::string key = "parameters." + parameters[i].name;
    settings.push_back({key, input::scaled(parameters[i].reference, draw.multiples[i]), "a draw of " + key});
  }
  return settings;
}

}  // namespace

int uncertainty(const Options& options) {
  const input::Source source(options.file, settings_of(options));
  const input::Reading reading = source.read();
  const std::vector<model::Uncertain> parameters = input::uncertain_parameters(source.document());
  if (parameters.empty())
    Place::in(options.file)
        .fail(
            "no parameter has a distribution; under `parameters`, write one such as `life: {uniform: [2 years, 5 "
            "years]}`");
  const std::vector<Metric> metrics = chosen_metrics(options, reading.scenario);
  const std::int64_t replications = options.replications.empty() ? 16 : reading.scenario.run.replications;
  if (replications < 2) Place::in("--replications").fail("one replication shows nothing of the noise; give 2 or more");
  const std::vector<study::Draw> draws = study::draw(parameters, options.draws, reading.scenario.run.seed);
  read_and_warn(source, settings_of_draw(parameters, draws.front()));

  Inquiry inquiry(options, "uncertainty", {reading});
  const auto drawn = [&](int number) { return variant(source, settings_of_draw(parameters, draws[number])); };
  const study::Uncertainty found = study::propagate(drawn, parameters, draws, metrics, replications, inquiry.means());
  inquiry.deliver(output::uncertainty_page(reading.scenario, found), output::uncertainty_json(reading.scenario, found));
  return done;
}

}  // namespace evram::cli
