// `fit life`, `fit outages` and `fit charging`.
#pragma once

#include <string>

#include "sim/input/logs/life_log.hpp"

namespace evram::cli {

struct FitOptions {
  std::string file, period, served, clock_shift;
  input::StatusValues status;
  input::LogOptions log;
  bool json = false;
};

int fit_life(const FitOptions& options);
int fit_outages(const FitOptions& options);
int fit_charging(const FitOptions& options);

}  // namespace evram::cli
