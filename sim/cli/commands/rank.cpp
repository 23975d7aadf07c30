#include "sim/cli/commands/commands.hpp"
#include "sim/cli/inquiry.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/sensitivity_factors.hpp"
#include "sim/output/decisions/pages.hpp"

namespace evram::cli {

using input::Place;
using input::Setting;
using model::Metric;

int rank(const Options& options) {
  const input::Source source(options.file, settings_of(options));
  const input::Reading reading = read_and_warn(source);
  std::vector<Metric> metrics = chosen_metrics(options, reading.scenario);
  if (options.measures.empty()) metrics.resize(1);
  const double share = options.step / 100;
  const std::vector<model::SensitivityFactor> levers = input::find_levers(source, share, options.inputs);
  if (levers.empty()) Place::in(options.file).fail("there is no number here that can be changed; add some inputs");
  std::vector<std::vector<Setting>> changes(1);
  for (const model::SensitivityFactor& lever : levers)
    for (const model::SensitivityFactor::Move& move : lever.moves) changes.push_back({{lever.key, move.setting}});

  Inquiry inquiry(options, "rank", {reading});
  const auto rankings = study::rank([&](int number) { return variant(source, changes[number]); }, levers, share,
                                    metrics, reading.scenario.run.replications, inquiry.means());
  inquiry.deliver(output::ranking_page(reading.scenario, rankings, options.all),
                  output::ranking_json(reading.scenario, rankings));
  return done;
}

}  // namespace evram::cli
