// A cell model from cycler logs.
#pragma once

#include <stdexcept>
#include <vector>

#include "analytics/cell/record.hpp"
#include "analytics/parallel.hpp"

namespace evram::analytics {

/// The logs cannot give a model. The message names them, the cause and the remedy.
class UnfitLogs : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct CellFitOptions {
  double capacity = 0;
  int branches = 0;           // 0 to choose by the held-out error
  std::vector<OcvTable> ocv;  // each circuit takes the nearest in temperature
  ParallelFor parallel = in_sequence;
};

/// Root mean square errors, in volts. They leave out the lowest twentieth of each log's range of charge, where the
/// voltage collapses and would swamp the rest.
struct VoltageErrors {
  std::vector<double> by_circuit;
  double overall = 0;
};

struct CellFit {
  CellModel model;
  std::vector<Record> records;          // one for each log
  std::vector<VoltageErrors> held_out;  // with 1 branch, 2, ...
  VoltageErrors fitted;                 // of the model, which is fitted on every row
};

/// The fewest branches are chosen whose held-out error is within this share of the least.
inline constexpr double branch_tolerance = 0.02;

/// In the logs, positive current charges. Those within 2.5 °C of each other make one circuit.
CellFit fit_cell(const std::vector<CyclerLog>& logs, const CellFitOptions& options);

/// Throws UnfitLogs if the counted charge spans more than the capacity could hold.
void check_capacity(const Record& record);

}  // namespace evram::analytics
