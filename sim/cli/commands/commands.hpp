// The commands. Each returns its exit status, or throws.
#pragma once

#include "sim/cli/options.hpp"

namespace evram::cli {

/// A run, or a simulated sweep.
int simulate(const Arguments& arguments);

/// Exact values of one scenario, or of a sweep.
int solve(const Arguments& arguments);

int check(const Arguments& arguments);
int example(const Arguments& arguments);
int merge(const Arguments& arguments);
int trace(const Arguments& arguments);

int show(const Arguments& arguments);
int report(const Arguments& arguments);

int size(const Arguments& arguments);
int compare(const Arguments& arguments);
int rank(const Arguments& arguments);
int uncertainty(const Arguments& arguments);

}  // namespace evram::cli
