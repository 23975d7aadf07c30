#include "sim/input/keys/pack_reader.hpp"

#include <algorithm>

#include "analytics/cell/pack.hpp"
#include "sim/input/keys/cell_model_reader.hpp"

namespace evram::input {
namespace {

using analytics::ChargePoint;

/// One for each stretch over which power changes by a tenth, so that the constant-power stage costs a single event.
/// Energy is counted as what the pack will deliver, so a band's efficiency holds the losses both ways.
std::vector<model::Band> bands_of(const analytics::Pack& pack) {
  std::vector<model::Band> bands;
  const ChargePoint* first = pack.curve.data();
  double taken = 0;
  for (const ChargePoint* point = first + 1; point <= &pack.curve.back(); ++point) {
    const ChargePoint& before = point[-1];
    taken += (point->stored_kwh - before.stored_kwh) * (point->accepted_kw + before.accepted_kw) /
             (point->storing_kw + before.storing_kw);
    const bool ends = point == &pack.curve.back() || std::abs(point[1].accepted_kw / first->accepted_kw - 1) > 0.1;
    if (!ends || point->stored_kwh <= first->stored_kwh) continue;
    bands.push_back({point->stored_kwh / pack.stored_kwh, taken / (point->hours - first->hours),
                     (point->stored_kwh - first->stored_kwh) * pack.discharge_efficiency() / taken});
    first = point, taken = 0;
  }
  bands.back().top = 1;
  return bands;
}

}  // namespace

model::Battery read_pack(const Field& battery, double driving_power, double charging_power) {
  battery.refuse({"capacity"}, "the cell model decides this; remove either it or `cell`");
  const analytics::CellModel cell = read_cell_model(battery.require("cell", "cell.yaml"));
  analytics::PackUse use{static_cast<int>(battery.require("series", "180").count(1, 100'000)),
                         static_cast<int>(battery.require("parallel", "240").count(1, 1'000'000)), 25, driving_power,
                         charging_power};
  battery.read("temperature", use.celsius, &Field::temperature);
  if (const auto current = battery.find("current")) use.charger_amps = current->positive_in("A");
  try {
    const analytics::Pack pack = work_out_pack(cell, use);
    for (const std::string& warning : pack.warnings) battery.warn(warning);
    return {.capacity = pack.usable_kwh, .curve = bands_of(pack)};
  } catch (const std::domain_error& error) {
    battery.fail(error.what());
  }
}

}  // namespace evram::input
