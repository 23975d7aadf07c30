#include "analytics/cell/fit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analytics/cell/circuit_fit.hpp"

namespace evram::analytics {
namespace {

using Group = std::vector<const Record*>;
using Rows = CircuitFitter::Rows;

std::vector<Group> by_temperature(Group records) {
  std::ranges::stable_sort(records, {}, [](const Record* record) { return record->log->celsius; });
  std::vector<Group> groups;
  for (const Record* record : records) {
    if (groups.empty() || record->log->celsius > groups.back().front()->log->celsius + 2.5) groups.emplace_back();
    groups.back().push_back(record);
  }
  return groups;
}

const OcvTable* nearest(const std::vector<OcvTable>& tables, double celsius) {
  const auto distance = [&](const OcvTable& table) { return std::abs(table.celsius - celsius); };
  return tables.empty() ? nullptr : &*std::ranges::min_element(tables, {}, distance);
}

CircuitFitter fitter(const Group& group, const CellFitOptions& options, Rows rows) {
  return {group, nearest(options.ocv, group.front()->log->celsius), rows};
}

/// How often the current has moved by C/10 within a few rows.
int count_current_changes(const Record& record) {
  const std::vector<double>& amps = record.log->amps;
  int changes = 0;
  std::size_t since = 0;  // the row to compare with: the last change, but at most ten rows back
  for (std::size_t row = 1; row < amps.size(); ++row) {
    since = std::max(since, row - std::min<std::size_t>(row, 10));
    if (std::abs(amps[row] - amps[since]) >= record.capacity / 10) {
      ++changes;
      since = row;
    }
  }
  return changes;
}

void check_excitation(const Group& group) {
  std::vector<std::string> names;
  int changes = 0;
  int rows = 0;
  bool voltage_responds = false;
  for (const Record* record : group) {
    names.push_back(record->log->name);
    changes += count_current_changes(*record);
    for (const Lapse& lapse : record->lapses)
      if (lapse.step.seconds > 0) ++rows;
    if (charging_sign(*record->log) > 0) voltage_responds = true;
  }
  const auto fail = [&](const std::string& why) {
    throw UnfitLogs(fmt::format("{}: too little excitation to fit: {}", fmt::join(names, ", "), why));
  };
  if (changes < 4)
    fail(
        fmt::format("the current steps by {:.3g} A (C/10) or more {} time{}, and a fit needs 4; add a pulse test or a "
                    "drive cycle at this temperature",
                    group.front()->capacity / 10, changes, changes == 1 ? "" : "s"));
  if (rows < 100) fail(fmt::format("{} time steps, and a fit needs 100; give a longer log", rows));
  if (!voltage_responds)
    fail("the voltage does not rise with the charging current; check the columns and the current's sign");
}

/// For when no log shows a full charge. Pins each log that comes near the top voltage as full at its highest charge.
void assume_full(std::vector<Record*>& unpinned, Group& pinned, double top_volts) {
  std::erase_if(unpinned, [&](Record* record) {
    if (highest_settled_volts(*record->log, record->capacity) < top_volts - 0.03) return false;
    record->pin(Anchor::highest_charge, std::ranges::max_element(record->soc) - record->soc.begin(), 1);
    pinned.push_back(record);
    return true;
  });
}

/// Pins each record's state of charge, and returns the voltage of a full cell.
double pin_all(std::vector<Record>& records, const CellFitOptions& options) {
  double top_volts = 0;
  double held_volts = 0;
  for (const Record& record : records)
    top_volts = std::max(top_volts, highest_settled_volts(*record.log, record.capacity));
  Group pinned;
  std::vector<Record*> unpinned;
  for (Record& record : records) {
    const CyclerLog& log = *record.log;
    const auto full = full_charges(log, record.capacity, top_volts);
    if (!full.empty()) held_volts = std::max(held_volts, log.volts[full.front()]);
    if (log.start_soc) {
      record.pin(Anchor::given, 0, *log.start_soc);
    } else if (!full.empty()) {
      record.pin_full(full);
    } else if (const OcvTable* table = nearest(options.ocv, log.celsius)) {
      record.pin(Anchor::first_voltage, 0, Between(table->volts, log.volts.front()).of(table->soc));
    } else {
      unpinned.push_back(&record);
      continue;
    }
    pinned.push_back(&record);
  }
  for (const Record& record : records) check_capacity(record);
  if (pinned.empty()) assume_full(unpinned, pinned, top_volts);
  if (!unpinned.empty()) {  // these are placed by their first voltage, on a rough model of the pinned ones
    CellModel rough{.capacity = options.capacity};
    for (const Group& group : by_temperature(pinned))
      rough.circuits.push_back(fitter(group, options, Rows::all).fit_up_to(1).front());
    for (Record* record : unpinned) {
      const CyclerLog& log = *record->log;
      record->pin(Anchor::first_voltage, 0, Cell(rough, log.celsius).soc_at(log.volts.front(), log.amps.front()));
    }
  }
  return held_volts > 0 ? held_volts : top_volts;
}

VoltageErrors errors(const std::vector<Circuit>& circuits, const std::vector<Group>& groups, bool held_out_only) {
  VoltageErrors result;
  double all_squares = 0;
  double all_rows = 0;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    double squares = 0;
    double rows = 0;
    for (const Record* record : groups[g]) {
      const std::vector<double> volts = predict({.capacity = record->capacity, .circuits = {circuits[g]}}, *record);
      const Extent soc = extent_of(record->soc);
      for (std::size_t row = 0; row < volts.size(); ++row) {
        const bool is_above_collapse = record->soc[row] >= std::lerp(soc.low, soc.high, 0.05);
        if (!is_above_collapse || (held_out_only && !is_held_out(row, volts.size()))) continue;
        squares += std::pow(volts[row] - record->log->volts[row], 2);
        ++rows;
      }
    }
    result.by_circuit.push_back(std::sqrt(squares / std::max(rows, 1.0)));
    all_squares += squares;
    all_rows += rows;
  }
  result.overall = std::sqrt(all_squares / std::max(all_rows, 1.0));
  return result;
}

int choose_branches(const std::vector<VoltageErrors>& held_out) {
  constexpr double resolution = 2e-5;  // V: no cycler sees less
  const double least = std::ranges::min_element(held_out, {}, &VoltageErrors::overall)->overall;
  int branches = 1;
  while (held_out[branches - 1].overall > least * (1 + branch_tolerance) + resolution) ++branches;
  return branches;
}

CellFit fit_with(const std::vector<CyclerLog>& logs, const CellFitOptions& options, Timing timing) {
  CellFit fit{.model = {.capacity = options.capacity, .volts = {HUGE_VAL, 0}, .timing = timing}};
  fit.records.reserve(logs.size());
  Group all;
  for (const CyclerLog& log : logs) {
    fit.records.emplace_back(log, options.capacity, timing);
    all.push_back(&fit.records.back());
    fit.model.volts.low = std::min(fit.model.volts.low, std::ranges::min(log.volts));
  }
  const std::vector<Group> groups = by_temperature(all);
  const int count = static_cast<int>(groups.size());
  for (const Group& group : groups) check_excitation(group);
  fit.model.volts.high = pin_all(fit.records, options);

  std::vector trials(options.branches > 0 ? options.branches : most_branches, std::vector<Circuit>(count));
  options.parallel(count, [&](int g) {
    const auto found = fitter(groups[g], options, Rows::not_held_out).fit_up_to(static_cast<int>(trials.size()));
    for (std::size_t n = 0; n < trials.size(); ++n) trials[n][g] = found[n];
  });
  for (const std::vector<Circuit>& trial : trials) fit.held_out.push_back(errors(trial, groups, true));

  std::vector<Circuit>& circuits = fit.model.circuits;
  const int branches = options.branches > 0 ? options.branches : choose_branches(fit.held_out);
  circuits = trials[branches - 1];
  options.parallel(count, [&](int g) { circuits[g] = fitter(groups[g], options, Rows::all).refine(circuits[g]); });
  fit.fitted = errors(circuits, groups, false);
  return fit;
}

}  // namespace

void check_capacity(const Record& record) {
  const auto [low, high] = extent_of(record.soc);
  if (!(high - low < 1.5))
    throw UnfitLogs(
        fmt::format("{}: the charge in this log spans {:.4g} Ah, but the capacity is {:.4g} Ah; check the "
                    "capacity, and the units of current and time",
                    record.log->name, (high - low) * record.capacity, record.capacity));
}

CellFit fit_cell(const std::vector<CyclerLog>& logs, const CellFitOptions& options) {
  // The two timings fit evenly sampled logs alike, so the less usual one must be clearly better.
  CellFitOptions quick = options;
  quick.branches = 2;
  const double before = fit_with(logs, quick, Timing::before_row).fitted.overall;
  const bool after = fit_with(logs, quick, Timing::after_row).fitted.overall < 0.9 * before;
  return fit_with(logs, options, after ? Timing::after_row : Timing::before_row);
}

}  // namespace evram::analytics
