#include "analytics/cell/pack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "analytics/cell/cell.hpp"

namespace evram::analytics {
namespace {

constexpr double increment = 0.002;  // share of the capacity that is passed at one current
constexpr double taper = 0.05;       // the C-rate at which a constant-voltage charge ends

/// One increment of charge through one cell.
struct Increment {
  double soc;  // after it
  double amps;
  double hours;
  double volts;
  double open_circuit_volts;
};

/// A cell on a test bench, from rest.
class CellTester {
 public:
  CellTester(const CellModel& model, double celsius, double soc) : model_(model), cell_(model, celsius), soc_(soc) {}

  /// Discharges at a steady power, until `end` or until the voltage would fall below `least_volts`.
  std::vector<Increment> discharge(double watts, double end, double least_volts) {
    std::vector<Increment> increments;
    while (soc_ > end + 1e-9) {
      const double change = std::max(-increment, end - soc_);
      const auto amps = amps_for(watts, change, least_volts);
      if (!amps) break;
      increments.push_back(pass(change, *amps));
    }
    return increments;
  }

  /// Charges at the most current that keeps within the power, the current limit and the full voltage, until it has
  /// tapered.
  std::vector<Increment> charge(double watts, double most_amps, double end) {
    std::vector<Increment> increments;
    while (soc_ < end - 1e-9) {
      const double change = std::min(increment, end - soc_);
      double low = 0;
      double high = std::min(most_amps, 2 * watts / model_.volts.low);
      bool held = false;  // by the full voltage, rather than by the power or the current
      for (int halving = 0; halving < 40; ++halving) {
        const double amps = (low + high) / 2;
        const double volts = mean_volts(change, amps);
        const bool fits = volts <= model_.volts.high && volts * amps <= watts;
        if (fits) {
          low = amps;
        } else {
          high = amps;
          held = volts > model_.volts.high;
        }
      }
      if (low == 0 || (held && low < taper * model_.capacity)) break;
      increments.push_back(pass(change, low));
    }
    return increments;
  }

 private:
  Step step(double change, double amps) const { return {3600 * change * model_.capacity / amps, amps}; }

  /// The voltage half way through an increment.
  double mean_volts(double change, double amps) const {
    Cell trial = cell_;
    trial.pass(step(change / 2, amps));
    return trial.volts(soc_ + change / 2, amps);
  }

  /// The smaller of the two currents that give the power, if there is one. The iteration approaches it from below.
  std::optional<double> amps_for(double watts, double change, double least_volts) const {
    double amps = -watts / (2 * model_.volts.high);
    for (int round = 0; round < 200; ++round) {
      const double volts = mean_volts(change, amps);
      if (volts < least_volts) return std::nullopt;
      if (std::abs(amps * volts + watts) < 1e-10 * watts) break;
      amps = -watts / volts;
    }
    return amps;
  }

  Increment pass(double change, double amps) {
    const Increment passed{soc_ + change, amps, step(change, amps).seconds / 3600, mean_volts(change, amps),
                           cell_.open_circuit_volts(soc_ + change / 2)};
    cell_.pass(step(change, amps));
    soc_ = passed.soc;
    return passed;
  }

  const CellModel& model_;
  Cell cell_;
  double soc_;
};

/// Each increment's powers stand at its middle, and those of the first and last also at the ends.
void draw_curve(Pack& pack, const std::vector<Increment>& charge, double kilo_cells) {
  double hours = 0;
  for (const Increment& each : charge) {
    const double accepted = each.amps * each.volts * kilo_cells;
    const double storing = each.amps * each.open_circuit_volts * kilo_cells;
    if (pack.curve.empty()) pack.curve.push_back({0, accepted, storing, 0});
    pack.curve.push_back({pack.stored_kwh + storing * each.hours / 2, accepted, storing, hours + each.hours / 2});
    pack.stored_kwh += storing * each.hours;
    pack.charge_kwh += accepted * each.hours;
    hours += each.hours;
  }
  pack.curve.push_back({pack.stored_kwh, pack.curve.back().accepted_kw, pack.curve.back().storing_kw, hours});
}

}  // namespace

Pack work_out_pack(const CellModel& model, const PackUse& use) {
  const Cell cell(model, use.celsius);
  const Extent fitted = cell.fitted_soc();
  const double kilo_cells = 1e-3 * use.series * use.parallel;
  const double load =
      use.discharge_kw > 0 ? use.discharge_kw / kilo_cells : model.capacity * cell.open_circuit_volts(0.5) / 5;
  const auto discharge_from = [&](double full, double end) {
    auto increments = CellTester(model, use.celsius, full).discharge(load, end, model.volts.low);
    if (increments.empty())
      throw std::domain_error(fmt::format("at {:g} °C the pack cannot deliver {:.4g} kW above its lowest voltage",
                                          use.celsius, load * kilo_cells));
    return increments;
  };

  // A first discharge finds empty, the charge finds full, and a second discharge runs between the two.
  const double empty = discharge_from(fitted.high, fitted.low).back().soc;
  const double most_amps = use.charger_amps > 0 ? use.charger_amps / use.parallel : HUGE_VAL;
  const auto charge = CellTester(model, use.celsius, empty).charge(use.charger_kw / kilo_cells, most_amps, fitted.high);
  if (charge.empty())
    throw std::domain_error(fmt::format("at {:g} °C the pack takes no charge between empty and full", use.celsius));
  const auto discharge = discharge_from(charge.back().soc, empty);

  Pack pack{.soc = {empty, charge.back().soc}};
  draw_curve(pack, charge, kilo_cells);
  for (const Increment& each : discharge) pack.usable_kwh -= each.amps * each.volts * each.hours * kilo_cells;
  const auto most = [](const std::vector<Increment>& increments) {
    return std::ranges::max(increments, {}, [](const Increment& each) { return std::abs(each.amps); }).amps;
  };
  pack.warnings = cell.excursions(pack.soc, {most(discharge), most(charge)});
  if (fitted.high - fitted.low < 0.8)
    pack.warnings.push_back(
        fmt::format("the cell model was fitted from {:.0f} to {:.0f} % of charge, and the pack's "
                    "energy counts only that range",
                    100 * fitted.low, 100 * fitted.high));
  return pack;
}

}  // namespace evram::analytics
