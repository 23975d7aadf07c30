#include "sim/cli/commands/fit.hpp"

#include <iostream>

#include "sim/api/checks.hpp"
#include "sim/cli/console.hpp"
#include "sim/cli/options.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::cli {
namespace {

template <class Report>
int print_fit(const FitArguments& arguments, const api::LogFit<Report>& fit) {
  if (arguments.json) {
    std::cout << to_json(fit.report, fit.notes);
  } else {
    std::cout << output::notes_text(arguments.file, fit.notes) + "\n" + to_text(fit.report);
  }
  return done;
}

}  // namespace

int fit_life(const FitArguments& arguments) { return print_fit(arguments, api::fit_life(arguments)); }
int fit_outages(const FitArguments& arguments) { return print_fit(arguments, api::fit_outages(arguments)); }
int fit_charging(const FitArguments& arguments) { return print_fit(arguments, api::fit_charging(arguments)); }

int fit_cell(const CellArguments& arguments) {
  api::InputFiles inputs(arguments.logs.begin(), arguments.logs.end());
  inputs.insert(arguments.ocv.begin(), arguments.ocv.end());
  api::check_writable(arguments.model, inputs);
  const api::FittedCell fitted = api::fit_cell(arguments);
  output::save_text(arguments.model, fitted.yaml);
  std::cout << fitted.text << std::flush;
  std::cerr << "Wrote " << arguments.model << '\n';
  return done;
}

int replay(const CellArguments& arguments) {
  const api::Replay replayed = api::replay(arguments.model, arguments);
  std::cout << replayed.csv << std::flush;
  std::cerr << replayed.notes;
  for (const std::string& warning : replayed.warnings) print_warning(warning);
  return done;
}

}  // namespace evram::cli
