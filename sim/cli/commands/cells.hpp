// `fit cell` and `replay`.
#pragma once

#include <string>
#include <vector>

#include "sim/input/logs/log_file.hpp"

namespace evram::cli {

struct CellOptions {
  std::vector<std::string> logs, ocv;
  std::vector<std::string> temperatures, start_socs;  // one for all logs, or one for each
  std::string model, capacity;
  std::string charging;  // the sign of a charging current: positive or negative
  int branches = 0;
  input::LogOptions log;
};

int fit_cell(const CellOptions& options);
int replay(const CellOptions& options);

}  // namespace evram::cli
