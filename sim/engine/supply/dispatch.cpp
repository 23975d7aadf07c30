#include "sim/engine/supply/dispatch.hpp"

#include <algorithm>

namespace evram::engine {
namespace {

/// Moves as much as can be from `source` to `sink`, lowering both, and says how much.
double move(double& source, double& sink) {
  const double amount = std::min(source, sink);
  source -= amount;
  sink -= amount;
  return amount;
}

/// The same through a converter, whose rating limits what comes out. It says how much left the source.
double convert(double& source, double& sink, double efficiency, double& rating, Flows& flows) {
  const double out = std::min({source * efficiency, sink, rating});
  const double in = std::min(source, out / efficiency);
  source -= in;
  sink -= out;
  rating -= out;
  flows.converter_loss += in - out;
  return in;
}

}  // namespace

Flows dispatch(const Offer& offer) {
  Offer left = offer;
  const auto [rated, inverter, rectifier] = offer.converter;
  double rating = rated;
  double spare = offer.wind + offer.diesel_least;  // a running generator gives its least load anyway
  Flows flows{.solar = offer.solar, .wind = offer.wind, .diesel = offer.diesel_least};
  left.diesel -= offer.diesel_least;

  move(spare, left.demand);
  convert(left.solar, left.demand, inverter, rating, flows);
  flows.grid = move(left.grid, left.demand);
  flows.discharge = convert(left.storage, left.demand, inverter, rating, flows);
  flows.diesel += move(left.diesel, left.demand);
  flows.discharge += convert(left.reserve, left.demand, inverter, rating, flows);
  flows.served = offer.demand - left.demand;

  if (flows.discharge == 0) {
    const double loss = flows.converter_loss;
    flows.charge = move(left.solar, left.room);
    flows.charge += convert(spare, left.room, rectifier, rating, flows);
    const double bought = convert(left.grid, left.room, rectifier, rating, flows);
    flows.grid += bought;
    flows.charge += bought - (flows.converter_loss - loss);
  }
  flows.sold = move(spare, left.sales);
  flows.sold += inverter * convert(left.solar, left.sales, inverter, rating, flows);
  flows.curtailed = spare + left.solar;
  return flows;
}

}  // namespace evram::engine
