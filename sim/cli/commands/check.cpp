// `check`.
#include <iostream>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/prepare.hpp"

namespace evram::cli {

int check(const Arguments& arguments) {
  const Validation validation = scenario_of(arguments, arguments.file).validate();
  for (const std::string& warning : validation.warnings) print_warning(warning);
  std::cout << validation.description << arguments.file << " is valid.\n";
  return done;
}

}  // namespace evram::cli
