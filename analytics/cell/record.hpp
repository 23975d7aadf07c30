// What a cycler log does not say outright: which way its current flows, what flowed between rows, and how full it was.
#pragma once

#include <span>
#include <vector>

#include "analytics/cell/cell.hpp"

namespace evram::analytics {

/// +1 if positive current charges and -1 if it discharges, from how the voltage answers it; 0 if it does not.
int charging_sign(const CyclerLog& log);

/// What flowed since the row before. Where the sampling has a gap, `step` is one usual sampling time, and `gap` is the
/// rest, at the smaller of the currents at its two ends.
struct Lapse {
  Step gap;
  Step step;
};

/// The rows at which a constant-voltage charge at about `full_volts` has tapered off.
std::vector<std::size_t> full_charges(const CyclerLog& log, double capacity, double full_volts);

/// The highest voltage under a light current, which is close to the highest open-circuit voltage; or under any
/// current, if the log has no light one.
double highest_settled_volts(const CyclerLog& log, double capacity);

/// How the state of charge was pinned down.
enum class Anchor { given, full_charge, highest_charge, first_voltage };

/// A log with its charge counted. The log must outlive it.
struct Record {
  const CyclerLog* log;
  double capacity;
  std::vector<Lapse> lapses;
  std::vector<double> soc;  // from 0 at the first row until it is pinned
  Anchor anchor = Anchor::given;
  std::size_t anchor_row = 0;

  Record(const CyclerLog& source, double amp_hours, Timing timing);

  /// Shifts the state of charge so that it is `value` at `row`.
  void pin(Anchor how, std::size_t row, double value);

  /// Pins the first row, and starts the count afresh at each later one, so that an offset in the current cannot pile
  /// up.
  void pin_full(std::span<const std::size_t> rows);

  /// The charge, as a share of the capacity, that was assumed to flow in gaps.
  double charge_in_gaps() const;
};

Extent extent_of(std::span<const double> values);

/// The voltage at each row, from the currents alone.
std::vector<double> predict(const CellModel& model, const Record& record);

/// A record for `predict`. It is pinned once: as given, or else at the first full charge, or else by the first row's
/// voltage.
Record record_for_replay(const CellModel& model, const CyclerLog& log);

}  // namespace evram::analytics
