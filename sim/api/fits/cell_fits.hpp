// From a battery cycler's logs to a cell model, and from a model back to a log's voltage.
#pragma once

#include <string>
#include <vector>

#include "sim/input/logs/log_file.hpp"

namespace evram::api {

/// The options of `evram fit cell` and `evram replay`, as typed.
struct CellRequest {
  std::vector<std::string> logs;
  std::vector<std::string> ocv;
  std::vector<std::string> temperatures;  // one for all logs, or one for each
  std::vector<std::string> start_socs;    // likewise
  std::string capacity;
  std::string charging;  // the sign of a charging current: positive or negative
  int branches = 0;      // 0 leaves the number to the fit
  input::LogOptions log;
};

struct FittedCell {
  std::string yaml;  // the model
  std::string text;  // how the logs were understood, and how well the model fits them
};

FittedCell fit_cell(const CellRequest& request);

struct Replay {
  std::string csv;
  std::string notes;
  std::vector<std::string> warnings;  // where the log leaves the range that the model was fitted on
};

/// Predicts the voltage of the request's one log.
Replay replay(const std::string& model_file, const CellRequest& request);

}  // namespace evram::api
