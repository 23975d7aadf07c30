#include "sim/cli/arguments.hpp"

namespace evram::cli {

void add_log_commands(CLI::App& /*app*/, Action& /*action*/) {}

}  // namespace evram::cli
