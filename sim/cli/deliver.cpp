#include "sim/cli/deliver.hpp"

#include <iostream>

#include "sim/output/files/disk.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::cli {

void print(const Arguments& arguments, const Result& result) {
  if (arguments.json) {
    result.write_json(std::cout);
    for (const std::string& sentence : result.unmet_targets()) std::cerr << output::wrap(sentence);
  } else {
    std::cout << result.text(view_of(arguments));
  }
  std::cout.flush();
}

void save(const Arguments& arguments, const Destination& destination, const Result& result) {
  if (!destination.result.empty()) {
    result.save(destination.result);
    std::string written = destination.result.string();
    if (!destination.table.empty()) {
      output::save_text(destination.table, result.csv());
      written += " and " + destination.table.string();
    }
    std::cerr << "Wrote " << written << '\n';
  }
  if (!destination.report.empty()) {
    result.save_report(destination.report, view_of(arguments));
    std::cerr << "Wrote " << destination.report.string() << '\n';
  }
}

int exit_status(const Arguments& arguments, const Result& result) {
  return arguments.strict && result.disagreements() > 0 ? disagreement : done;
}

}  // namespace evram::cli
