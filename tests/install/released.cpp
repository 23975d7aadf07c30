// A program with the paths and names of the first release. It works out the first fleet's availability in three ways,
// and fails unless they agree.
#include <cmath>
#include <iostream>

#include "sim/engine/plan.hpp"
#include "sim/input/read.hpp"
#include "sim/study/estimate.hpp"
#include "sim/study/ledger.hpp"
#include "sim/study/run.hpp"
#include "sim/study/runner.hpp"

using namespace evram;

int main(int, char** argv) {
  const model::Scenario scenario = input::read_file(argv[1], {{"run.replications", "1"}}).scenario;
  const study::Outcome outcome = study::run(scenario);
  const double estimate = outcome.results.front().estimates[0].mean;

  const model::Experiment experiment{{}, {{scenario}}};
  study::Ledger ledger(experiment);
  study::simulate(ledger, ledger.whole_spans(), study::Threads(1));
  const engine::Columns& columns = ledger.plan(0).columns(model::Kind::fleet, 0);
  const double* row = ledger.rows(study::Span{0, columns.island, 0, 1}).data();
  const double hours = scenario.fleets[0].size * scenario.run.window();
  const double by_offset = row[columns.first + engine::tally::service_hours] / hours;

  const study::Formula formula =
      study::Formulas(ledger.plan(0))({model::Kind::fleet, 0, model::Quantity::availability}, 0);
  const double by_formula = formula.top.of(row, 1) / formula.bottom.of(row, 1);

  std::cout << estimate << ' ' << by_offset << ' ' << by_formula << '\n';
  return std::abs(by_offset - estimate) < 1e-12 && std::abs(by_formula - estimate) < 1e-12 ? 0 : 1;
}
