// `show` and `report`: a stored result, with nothing simulated or solved again.
#include <iostream>

#include "sim/api/result.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"

namespace evram::cli {

int show(const Arguments& arguments) {
  if (arguments.scenario) {
    std::cout << api::stored_yaml(arguments.file);
  } else if (arguments.csv) {
    std::cout << api::open_summary(arguments.file).csv();
  } else {
    print(arguments, api::open_summary(arguments.file));
  }
  return done;
}

int report(const Arguments& arguments) {
  const Result result = evram::open(arguments.file);
  std::filesystem::path path = arguments.report;
  if (path.empty()) path = std::filesystem::path(arguments.file).filename().replace_extension(".html");
  check_report(path, {arguments.file});
  save(arguments, {.report = path}, result);
  return done;
}

}  // namespace evram::cli
