// `fit` and `replay`.
#pragma once

#include <string>

#include "sim/api/fits/cell_fits.hpp"
#include "sim/api/fits/log_fits.hpp"

namespace evram::cli {

struct FitArguments : api::LogFitRequest {
  bool json = false;
};

int fit_life(const FitArguments& arguments);
int fit_outages(const FitArguments& arguments);
int fit_charging(const FitArguments& arguments);

struct CellArguments : api::CellRequest {
  std::string model;  // the file that `fit cell` writes and `replay` reads
};

int fit_cell(const CellArguments& arguments);
int replay(const CellArguments& arguments);

}  // namespace evram::cli
