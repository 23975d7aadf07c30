// The commands. Each returns its exit status, or throws.
#pragma once

#include "sim/cli/options.hpp"

namespace evram::cli {

/// A run, or a simulated sweep.
int simulate(const Options& options);

/// Exact values of one scenario, or of a sweep.
int solve(const Options& options);

int check(const Options& options);
int example(const Options& options);
int merge(const Options& options);
int trace(const Options& options);

int show(const Options& options);
int report(const Options& options);

int size(const Options& options);
int compare(const Options& options);
int rank(const Options& options);
int uncertainty(const Options& options);

}  // namespace evram::cli
