#include <iostream>

#include "sim/input/read.hpp"
#include "sim/study/run.hpp"

int main(int, char** argv) {  // NOLINT(bugprone-exception-escape): an example, kept short
  const evram::model::Scenario scenario = evram::input::read_file(argv[1]).scenario;
  const evram::study::Outcome outcome = evram::study::run(scenario);
  for (const auto& result : outcome.results)
    std::cout << outcome.path(result) << ' ' << result.estimates[0].mean << '\n';
}
