#include "sim/input/keys/pack_reader.hpp"

#include <cassert>
#include <cmath>

#include "analytics/cell/pack.hpp"
#include "sim/input/keys/cell_model_reader.hpp"

namespace evram::input {
namespace {

using analytics::ChargePoint;

/// Merges the points of a charging curve into bands. A band ends where power has changed by a tenth, so the stage of
/// constant power takes a single event. The engine counts the energy that the pack will deliver, so a band's efficiency
/// includes the losses of both charge and discharge.
std::vector<model::Band> bands_of(const analytics::Pack& pack) {
  constexpr double most_change = 0.1;
  const std::vector<ChargePoint>& curve = pack.curve;
  std::vector<model::Band> bands;
  std::size_t band_start = 0;
  double accepted_kwh = 0;  // at the terminals, since the band began
  for (std::size_t i = 1; i < curve.size(); ++i) {
    const ChargePoint& first = curve[band_start];
    const ChargePoint& previous = curve[i - 1];
    const ChargePoint& point = curve[i];
    accepted_kwh += (point.stored_kwh - previous.stored_kwh) * (point.accepted_kw + previous.accepted_kw) /
                    (point.storing_kw + previous.storing_kw);
    const bool ends_band =
        i + 1 == curve.size() || std::abs(curve[i + 1].accepted_kw / first.accepted_kw - 1) > most_change;
    if (!ends_band || point.stored_kwh <= first.stored_kwh) continue;
    bands.push_back({.top = point.stored_kwh / pack.stored_kwh,
                     .power = accepted_kwh / (point.hours - first.hours),
                     .efficiency = (point.stored_kwh - first.stored_kwh) * pack.discharge_efficiency() / accepted_kwh});
    band_start = i;
    accepted_kwh = 0;
  }
  assert(!bands.empty());
  bands.back().top = 1;
  return bands;
}

}  // namespace

model::Battery read_pack(const Field& battery, double driving_power, double charging_power) {
  battery.refuse({"capacity"}, "the cell model decides this; remove either it or `cell`");
  const analytics::CellModel cell = read_cell_model(battery.require("cell", "cell.yaml"));
  analytics::PackUse use{.discharge_kw = driving_power, .charger_kw = charging_power};
  use.series = static_cast<int>(battery.require("series", "180").count(1, 100'000));
  use.parallel = static_cast<int>(battery.require("parallel", "240").count(1, 1'000'000));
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
