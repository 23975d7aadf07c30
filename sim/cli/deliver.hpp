// The end of every command that has a result: print it and save it.
#pragma once

#include "sim/cli/options.hpp"
#include "sim/cli/prepare.hpp"

namespace evram::cli {

void print(const Arguments& arguments, const Result& result);

/// Writes each file that the destination names, and says so.
void save(const Arguments& arguments, const Destination& destination, const Result& result);

int exit_status(const Arguments& arguments, const Result& result);

}  // namespace evram::cli
