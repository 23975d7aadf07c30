// One circuit from the logs at one temperature, by variable projection (Golub and Pereyra, 1973): Levenberg-Marquardt
// moves the few time constants, and for each choice of them the curves are a linear problem.
#pragma once

#include <vector>

#include "analytics/cell/curves.hpp"
#include "analytics/cell/record.hpp"

namespace evram::analytics {

/// A quarter of each log, in 25 stretches spread through it, is kept for judging a fit that has not seen it.
bool is_held_out(std::size_t row, std::size_t rows);

class CircuitFitter {
 public:
  enum class Rows { all, not_held_out };

  CircuitFitter(std::vector<const Record*> records, const OcvTable* known, Rows rows);

  /// The best circuit with 1 branch, 2, and so on. Each has a surface lead only if that clearly helps, since on a
  /// straight stretch of the open-circuit voltage it does just what a branch does.
  std::vector<Circuit> fit_up_to(int branches);

  /// The best circuit with the branches of `start`, and a surface lead if that has one.
  Circuit refine(const Circuit& start);

 private:
  struct Lagging {
    double time_constant = 0;
    std::vector<double> amps;
  };

  /// What the constructor learns from the records.
  struct Survey {
    std::vector<bool> used;  // for each row of each record
    std::vector<double> soc;
    std::vector<double> amps;
    std::vector<double> volts;
    Extent all_soc;
    Extent all_amps;
    Extent time_constants;
    double celsius = 0;
    double typical_amps = 0;
  };
  static Survey survey(const std::vector<const Record*>& records, Rows rows);

  Circuit grow(const Circuit& smaller);
  const std::vector<double>& lagging(std::size_t slot, double time_constant);
  std::vector<double> fit_curves(Circuit& circuit);

  std::vector<const Record*> records_;
  Survey rows_;
  CurveFitter curves_;
  std::array<Lagging, most_branches + 1> laggings_;  // kept, since most trials move one time constant only
};

}  // namespace evram::analytics
