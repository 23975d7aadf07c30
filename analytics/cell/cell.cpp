#include "analytics/cell/cell.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

namespace evram::analytics {
namespace {

/// The part of a resistance that depends on temperature, with an assumed activation energy of 33 kJ/mol.
double arrhenius(double celsius) { return std::exp(4000 / (celsius + 273.15)); }

/// Beyond its ends the curve goes on at its mean slope. The last stretch's slope would be wild near empty.
double ocv_at(const Circuit& circuit, double soc, Between at) {
  const double slope = (circuit.ocv.back() - circuit.ocv.front()) / (circuit.soc.back() - circuit.soc.front());
  return at.of(circuit.ocv) + slope * (soc - at.of(circuit.soc));
}

/// The first of the two knots that lie around x, or nearest to it.
int knot_before(std::span<const double> knots, double x) {
  assert(knots.size() >= 2);
  return static_cast<int>(std::upper_bound(knots.begin() + 1, knots.end() - 1, x) - knots.begin()) - 1;
}

}  // namespace

Between::Between(std::span<const double> knots, double x)
    : index(knot_before(knots, x)),
      share(std::clamp((x - knots[index]) / (knots[index + 1] - knots[index]), 0.0, 1.0)) {}

Cell::Cell(const CellModel& model, double celsius) : model_(&model), celsius_(celsius) {
  const auto& circuits = model.circuits;
  assert(!circuits.empty());
  const auto above = std::ranges::lower_bound(circuits, celsius, {}, &Circuit::celsius);
  const Circuit& warm = above == circuits.end() ? circuits.back() : *above;
  const Circuit& cold = above == circuits.begin() ? warm : above[-1];
  const double span = arrhenius(warm.celsius) - arrhenius(cold.celsius);
  const double share = span == 0 ? 0 : (arrhenius(celsius) - arrhenius(cold.celsius)) / span;
  sides_ = {Side{&cold, 1 - share}, Side{&warm, share}};
}

void Cell::pass(Step step) {
  for (Side& side : sides_) {
    if (side.weight == 0) continue;
    side.surface_amps = follow(side.surface_amps, step, side.circuit->surface_time_constant);
    for (std::size_t k = 0; k < side.circuit->time_constants.size(); ++k)
      side.branch_amps[k] = follow(side.branch_amps[k], step, side.circuit->time_constants[k]);
  }
}

double Cell::volts(double soc, double amps) const {
  double sum = 0;
  for (const Side& side : sides_) {
    if (side.weight == 0) continue;
    const Circuit& circuit = *side.circuit;
    const double surface = soc + Step{circuit.surface_lead, side.surface_amps}.amp_hours() / model_->capacity;
    const Between at(circuit.soc, surface);
    sum += side.weight * (ocv_at(circuit, surface, at) + at.of(circuit.resistances[0]) * amps);
    for (std::size_t k = 0; k < circuit.time_constants.size(); ++k)
      sum += side.weight * at.of(circuit.resistances[k + 1]) * side.branch_amps[k];
  }
  return sum;
}

double Cell::open_circuit_volts(double soc) const {
  double sum = 0;
  for (const Side& side : sides_) sum += side.weight * ocv_at(*side.circuit, soc, Between(side.circuit->soc, soc));
  return sum;
}

double Cell::soc_at(double shown_volts, double amps) const {
  auto [low, high] = fitted_soc();
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    if (volts(middle, amps) < shown_volts) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return high;
}

Extent Cell::blended(Extent Circuit::*extent) const {
  const Extent cold = sides_[0].circuit->*extent;
  const Extent warm = sides_[1].circuit->*extent;
  return {std::lerp(cold.low, warm.low, sides_[1].weight), std::lerp(cold.high, warm.high, sides_[1].weight)};
}

Extent Cell::fitted_soc() const { return blended(&Circuit::fitted_soc); }

std::vector<std::string> Cell::excursions(Extent soc, Extent amps) const {
  std::vector<std::string> found;
  // The margins are what two runs of one test differ by.
  const auto check = [&](const char* what, Extent used, Extent fitted, double margin, double scale, const char* unit) {
    const auto text = [&](Extent extent) {
      // Adding 0 turns -0 into 0.
      const std::string low = fmt::format("{:.4g}", std::round(extent.low * scale * 100) / 100 + 0.0);
      return extent.low == extent.high ? fmt::format("{} {}", low, unit)
                                       : fmt::format("{} to {:.4g} {}", low, extent.high * scale, unit);
    };
    if (used.low < fitted.low - margin || used.high > fitted.high + margin)
      found.push_back(fmt::format("the {} of {} is outside the range that the cell model was fitted on, {}", what,
                                  text(used), text(fitted)));
  };
  const Extent fitted_amps = blended(&Circuit::fitted_amps);
  check("temperature", {celsius_, celsius_}, {model_->circuits.front().celsius, model_->circuits.back().celsius}, 2.5,
        1, "°C");
  check("state of charge", soc, fitted_soc(), 0.01, 100, "%");
  check("current", amps, fitted_amps, 0.02 * (fitted_amps.high - fitted_amps.low), 1, "A");
  return found;
}

}  // namespace evram::analytics
