#include <iostream>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/output/text/description.hpp"

namespace evram::cli {

int check(const Options& options) {
  const input::ExperimentReading reading = read_experiment(options);
  std::cout << output::describe(reading.experiment.points.front().scenario) << options.file << " is valid.\n";
  return done;
}

}  // namespace evram::cli
