#include "sim/cli/arguments.hpp"

namespace evram::cli {

void add_trace_command(CLI::App& /*app*/, Action& /*action*/) {}

}  // namespace evram::cli
