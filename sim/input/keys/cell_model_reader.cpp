#include "sim/input/keys/cell_model_reader.hpp"

#include <fmt/core.h>

#include "sim/input/text/field.hpp"
#include "sim/input/text/text_file.hpp"

namespace evram::input {
namespace {

using analytics::Circuit;
using analytics::Extent;

Extent read_extent(const Field& field, std::string_view unit) {
  const auto ends = field.items();
  if (ends.size() != 2 || ends[0].signed_in(unit) >= ends[1].signed_in(unit))
    field.fail("expected a lowest and a highest value, as [low, high]");
  return {ends[0].signed_in(unit), ends[1].signed_in(unit)};
}

Extent read_soc_extent(const Field& field) {
  const Extent percent = read_extent(field, "%");
  if (percent.low < -200 || percent.high > 300) field.fail("write percentages, such as [0 %, 100 %]");
  return {percent.low / 100, percent.high / 100};
}

/// Reads rows of [state of charge, open-circuit voltage, R0, R1, ...]. The circuit already has its time constants.
void read_table(const Field& field, Circuit& circuit) {
  circuit.resistances.resize(circuit.time_constants.size() + 1);
  for (const Field& row : field.items()) {
    const auto cells = row.items();
    if (cells.size() != 2 + circuit.resistances.size())
      row.fail(fmt::format("expected {} numbers: state of charge, voltage, R0, and a resistance for each time constant",
                           2 + circuit.resistances.size()));
    const double soc = cells[0].signed_in("%") / 100;
    const double ocv = cells[1].number();
    if (!circuit.soc.empty() && (soc <= circuit.soc.back() || ocv < circuit.ocv.back()))
      row.fail("the state of charge must rise from row to row, and the voltage must not fall; sort or mend the rows");
    circuit.soc.push_back(soc);
    circuit.ocv.push_back(ocv);
    for (std::size_t k = 0; k < circuit.resistances.size(); ++k)
      circuit.resistances[k].push_back(cells[k + 2].number());
  }
  if (circuit.soc.size() < 2) field.fail("give two rows or more");
}

Circuit read_circuit(const Field& field) {
  field.allow({"temperature", "fitted_soc", "fitted_current", "surface", "time_constants", "table"});
  Circuit circuit;
  circuit.fitted_soc = read_soc_extent(field.require("fitted_soc", "[0 %, 100 %]"));
  circuit.fitted_amps = read_extent(field.require("fitted_current", "[-4 A, 2 A]"), "A");
  circuit.celsius = field.require("temperature", "25 C").temperature();
  if (const auto surface = field.find("surface")) {
    surface->allow({"lead", "time_constant"});
    circuit.surface_lead = surface->require("lead", "60 s").in("s");
    circuit.surface_time_constant = surface->require("time_constant", "10 s").positive_in("s");
  }
  const Field times = field.require("time_constants", "[10 s, 200 s]");
  for (const Field& time : times.items()) circuit.time_constants.push_back(time.positive_in("s"));
  if (circuit.time_constants.empty() || std::ssize(circuit.time_constants) > analytics::most_branches)
    times.fail(fmt::format("give 1 to {} time constants", analytics::most_branches));
  read_table(field.require("table", "[[0, 3.0, 0.05, 0.02], [1, 4.2, 0.05, 0.02]]"), circuit);
  return circuit;
}

}  // namespace

analytics::CellModel read_cell_model(const std::filesystem::path& file, const Place& asked_at) {
  const Place place = Place::in(file.string());
  Context context;
  const Node document = parse_yaml(decode(read_bytes(file, asked_at), place, context.warnings), place.at(1, 1));
  return read_cell_model(Field(document, "", context));
}

analytics::CellModel read_cell_model(const Field& root) {
  if (!root.is_map() || !root.find("evram_cell")) root.fail("this is not a cell model; make one with `evram fit cell`");
  if (root.find("evram_cell")->text() != "1")
    root.find("evram_cell")->fail("this program reads version 1 of the format; update it, or fit the cell again");
  root.allow({"evram_cell", "capacity", "voltage", "logged_current", "circuits"});
  const Field voltage = root.require("voltage", "[2.5 V, 4.2 V]");
  analytics::CellModel model;
  model.capacity = root.require("capacity", "2 Ah").positive_in("Ah");
  model.volts = read_extent(voltage, "V");
  if (model.volts.low <= 0) voltage.fail("write voltages above 0");
  if (const auto timing = root.find("logged_current"); timing && timing->text() != "before_row") {
    if (timing->text() != "after_row") timing->fail("write before_row or after_row");
    model.timing = analytics::Timing::after_row;
  }
  const Field circuits = root.require("circuits", "[{temperature: 25 C, ...}]");
  for (const Field& field : circuits.items()) {
    const Circuit circuit = read_circuit(field);
    if (!model.circuits.empty() && circuit.celsius <= model.circuits.back().celsius)
      field.fail("list the circuits by rising temperature");
    model.circuits.push_back(circuit);
  }
  if (model.circuits.empty()) circuits.fail("give one circuit or more");
  return model;
}

}  // namespace evram::input
