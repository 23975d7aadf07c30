// `show` and `report`: a stored result, with nothing simulated or solved again.
#include <iostream>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"
#include "sim/output/csv.hpp"
#include "sim/output/files/stored.hpp"
#include "sim/output/report/report.hpp"

namespace evram::cli {
namespace {

struct Stored {
  explicit Stored(const Options& options)
      : file(options.file),
        experiment(input::rebuild_experiment(file.text, options.file)),
        outcomes(file.outcomes(experiment)) {}

  output::StoredResult file;
  model::Experiment experiment;
  std::vector<study::Outcome> outcomes;
};

}  // namespace

int show(const Options& options) {
  if (options.scenario) return std::cout << output::StoredResult(options.file).text.scenarios.front(), done;
  const Stored stored(options);
  if (options.csv) return std::cout << output::to_csv(stored.experiment, stored.outcomes), done;
  print(options, stored.experiment, stored.outcomes);
  return done;
}

int report(const Options& options) {
  const Stored stored(options);
  const std::filesystem::path path =
      options.report.empty() ? std::filesystem::path(options.file).filename().replace_extension(".html").string()
                             : options.report;
  check_report(path, {options.file});
  const auto batches = [&](const study::Result& result) { return stored.file.batches(result); };
  save_report(path, output::report(stored.experiment, stored.outcomes, batches,
                                   shown_metrics(options, stored.experiment, !stored.outcomes.front().simulated)));
  return done;
}

}  // namespace evram::cli
