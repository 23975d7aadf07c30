#include "sim/output/fits/cell_text.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using analytics::Circuit;

std::string circuit_yaml(const Circuit& circuit) {
  std::string text = fmt::format(
      "  - temperature: {:.6g} C\n    fitted_soc: [{:.4f} %, {:.4f} %]\n    fitted_current: [{:.5g} A, {:.5g} A]\n"
      "    surface: {{lead: {:.6g} s, time_constant: {:.6g} s}}\n    time_constants: [{:.6g} s]\n"
      "    table:  # state of charge, open-circuit voltage in V, then R0 to R{} in ohm\n",
      circuit.celsius, 100 * circuit.fitted_soc.low, 100 * circuit.fitted_soc.high, circuit.fitted_amps.low,
      circuit.fitted_amps.high, circuit.surface_lead, circuit.surface_time_constant,
      fmt::join(circuit.time_constants, " s, "), circuit.time_constants.size());
  for (std::size_t i = 0; i < circuit.soc.size(); ++i) {
    text += fmt::format("      - [{:.6f}, {:.6f}", circuit.soc[i], circuit.ocv[i]);
    for (const std::vector<double>& curve : circuit.resistances) text += fmt::format(", {:.5g}", curve[i]);
    text += "]\n";
  }
  return text;
}

std::vector<std::string> error_row(const std::string& label, const analytics::VoltageErrors& errors) {
  std::vector<std::string> row{label};
  for (const double volts : errors.by_circuit) row.push_back(fmt::format("{:.2f}", 1000 * volts));
  row.push_back(errors.by_circuit.size() > 1 ? fmt::format("{:.2f}", 1000 * errors.overall) : "");
  return row;
}

/// Has a row for each number of branches, with a star on the number that the model has.
std::string held_out_table(const analytics::CellFit& fit) {
  std::vector<std::string> heading{"Branches"};
  for (const Circuit& circuit : fit.model.circuits) heading.push_back(fmt::format("{:.4g} °C", circuit.celsius));
  heading.emplace_back("All");
  TextTable table;
  table.add(heading);
  const std::size_t branches = fit.model.circuits.front().time_constants.size();
  for (std::size_t n = 1; n <= fit.held_out.size(); ++n)
    table.add(error_row(fmt::format("{}{}", n, n == branches ? " *" : ""), fit.held_out[n - 1]));
  return table.text();
}

/// Returns the error in mV over the rows whose state of charge is above `least_soc`, or NaN if there are none.
double rms_error(const analytics::Record& record, const std::vector<double>& predicted, double least_soc) {
  double squares = 0;
  double rows = 0;
  for (std::size_t i = 0; i < predicted.size(); ++i) {
    if (record.soc[i] > least_soc) {
      squares += std::pow(predicted[i] - record.log->volts[i], 2);
      ++rows;
    }
  }
  return 1000 * std::sqrt(squares / rows);
}

/// Says how the state of charge was fixed at one row, from which the rest follow by counting charge.
std::string anchor_text(const analytics::Record& record) {
  const double seconds = record.log->seconds[record.anchor_row];
  switch (record.anchor) {
    case analytics::Anchor::given: return "it starts at the state of charge that was given";
    case analytics::Anchor::full_charge:
      return fmt::format("full at {:.0f} s, where a constant-voltage charge ends", seconds);
    case analytics::Anchor::highest_charge:
      return fmt::format(
          "no charge ends in it, so it is assumed to be full at its highest, at {:.0f} s; if that is "
          "wrong, add --start-soc",
          seconds);
    default: return "no charge ends in it, so its first voltage gives its start; if that is wrong, add --start-soc";
  }
}

}  // namespace

std::string cell_model_yaml(const analytics::CellModel& model) {
  std::string text = fmt::format(
      "evram_cell: 1  # format version; positive current charges\ncapacity: {:.9g} Ah\nvoltage: [{:.4f} V, {:.4f} V]\n"
      "logged_current: {}\ncircuits:\n",
      model.capacity, model.volts.low, model.volts.high,
      model.timing == analytics::Timing::before_row ? "before_row" : "after_row");
  for (const Circuit& circuit : model.circuits) text += circuit_yaml(circuit);
  return text;
}

std::vector<std::string> describe(const analytics::Record& record) {
  const analytics::Extent soc = analytics::extent_of(record.soc);
  std::vector<std::string> notes{
      anchor_text(record), fmt::format("{} rows; the charge starts at {:.1f} % and ranges from {:.1f} to {:.1f} %",
                                       record.soc.size(), 100 * record.soc.front(), 100 * soc.low, 100 * soc.high)};
  if (record.charge_in_gaps() > 0.005)
    notes.push_back(fmt::format("{:.1f} % of the capacity is assumed to have flowed in gaps in the sampling",
                                100 * record.charge_in_gaps()));
  return notes;
}

std::string cell_fit_text(const analytics::CellFit& fit, bool chosen) {
  std::string text;
  if (fit.model.timing == analytics::Timing::after_row)
    text += "Each row's current is taken to flow until the next row, which fits better.\n";
  text += "RMS error in mV on a held-out quarter of each log, but for its lowest 5 % of charge:\n";
  text += held_out_table(fit);
  const std::string why =
      chosen ? fmt::format("the fewest within {:g} % of the least error", 100 * analytics::branch_tolerance)
             : "as asked";
  return text + wrap(fmt::format("* Chosen, {}. Fitted again on every row, its error is {:.2f} mV.", why,
                                 1000 * fit.fitted.overall));
}

std::string replay_csv(const analytics::Record& record, const std::vector<double>& predicted,
                       const std::vector<double>& all_seconds, const std::vector<std::size_t>& from_row) {
  assert(predicted.size() == from_row.size());
  std::string text = "time_s,soc,predicted_v,measured_v\n";
  std::size_t sample = 0;
  for (std::size_t row = 0; row < all_seconds.size(); ++row) {
    if (!std::isnan(all_seconds[row])) text += fmt::format("{:.15g}", all_seconds[row]);
    if (sample < from_row.size() && from_row[sample] == row) {
      text += fmt::format(",{:.6f},{:.6f},{:.12g}\n", record.soc[sample], predicted[sample], record.log->volts[sample]);
      ++sample;
    } else {
      text += ",,,\n";
    }
  }
  return text;
}

std::string replay_summary(const analytics::Record& record, const std::vector<double>& predicted) {
  std::string text = fmt::format("RMS error {:.2f} mV", rms_error(record, predicted, -HUGE_VAL));
  const double above_a_tenth = rms_error(record, predicted, 0.1);
  if (!std::isnan(above_a_tenth)) text += fmt::format(", and {:.2f} mV above 10 % of charge", above_a_tenth);
  return text;
}

}  // namespace evram::output
