#include "sim/engine/supply/microgrid.hpp"

#include <utility>

namespace evram::engine {
namespace {

namespace sums = tally::energy;
namespace plant = model::plant;
using model::Kind;

/// The share of a charger's power below which a station's own does not count as powering it.
constexpr double least_useful = 0.1;

/// Storage that is down to its reserve takes over again only at this level, or the generator would start and stop
/// without end.
double recovered(const model::Storage& storage) { return storage.reserve + (storage.capacity - storage.reserve) / 4; }

}  // namespace

Microgrid::Microgrid(SimulationContext& context, const model::Station& config, int station)
    : context_(&context),
      config_(&config),
      station_(station),
      supply_(config.supply.get()),
      columns_(context.plan->columns(Kind::station, context.island->stations[station])),
      sale_price_(supply_->connection.sell.value_or(model::Weekly())) {
  for (int kind = 0; kind < plant::count; ++kind) plants_[kind] = context.equipment.plant(station, kind);
  if (supply_->has(plant::solar) || supply_->has(plant::wind)) renewables_.emplace(*config.supply);
  if (supply_->has(plant::diesel)) genset_.emplace(context, supply_->diesel, *plants_[plant::diesel]);
}

void Microgrid::start() {
  flows_ = {};
  since_ = 0;
  outage_began_ = never;
  powered_ = true;
  level_ = level_at_start_ = supply_->storage.capacity;
  storage_ready_ = true;
  if (renewables_) renewables_->start(context_->trial);
  if (genset_) genset_->start();
}

void Microgrid::note(double now) {
  advance(now);
  if (now == context_->window.from) level_at_start_ = level_;
  if (now < context_->window.to) return;
  context_->row[columns_.energy + sums::stored_change] += level_ - level_at_start_;
  book_outage(now);
}

double Microgrid::share_up(int kind) const {
  return plants_[kind] ? static_cast<double>(plants_[kind]->up_count()) / plants_[kind]->size() : 0;
}

void Microgrid::advance(double now) {
  const double from = context_->window.clip(since_), to = context_->window.clip(now),
               hours = now - std::exchange(since_, now);
  if (to > from) meter(from, to);
  level_ += (flows_.charge * supply_->storage.efficiency - flows_.discharge) * hours;
  if (genset_) genset_->burn(flows_.diesel, hours, now);
}

/// The stretch lies within one month.
void Microgrid::meter(double from, double to) {
  double* const own = context_->row + columns_.energy;
  const double hours = to - from;
  if (config_->prices && flows_.sold > 0) own[sums::bill] -= flows_.sold * sale_price_.between(from, to);

  const std::array<double, sums::sources> sources{flows_.solar, flows_.wind, flows_.diesel, flows_.grid};
  double* const monthly = context_->row + columns_.monthly + month_at(from);
  for (int source = 0; source < sums::sources; ++source) {
    own[source] += sources[source] * hours;
    monthly[12 * source] += sources[source] * hours;
  }
  own[sums::charged] += flows_.charge * hours;
  own[sums::discharged] += flows_.discharge * hours;
  own[sums::sold] += flows_.sold * hours;
  own[sums::curtailed] += flows_.curtailed * hours;
  own[sums::converter_loss] += flows_.converter_loss * hours;
  own[sums::renewable] += std::max(0.0, flows_.solar + flows_.wind - flows_.curtailed) * hours;
  if (genset_ && genset_->is_running()) {
    own[sums::diesel_hours] += hours;
    own[sums::fuel] += genset_->fuel_rate(flows_.diesel) * hours;
  }
}

/// Without the generator or the reserve.
Offer Microgrid::make_offer(double demand, double now) {
  Offer offer{.demand = demand, .converter = supply_->converter};
  if (has_grid()) offer.grid = supply_->connection.limit, offer.sales = supply_->connection.sell ? offer.grid : 0;
  if (plants_[plant::converter]) offer.converter.power = share_up(plant::converter) > 0 ? offer.converter.power : 0;
  if (renewables_) {
    const auto [solar, wind] = renewables_->at(now);
    offer.solar = solar * share_up(plant::solar), offer.wind = wind * share_up(plant::wind);
  }
  if (share_up(plant::storage) == 0) return offer;
  const model::Storage& storage = supply_->storage;
  if (level_ <= storage.reserve + energy_tolerance) {
    storage_ready_ = false;
  } else if (level_ >= recovered(storage) - energy_tolerance) {
    storage_ready_ = true;
  }
  if (storage_ready_) offer.storage = storage.power;
  if (level_ < storage.capacity - energy_tolerance) offer.room = storage.power;
  return offer;
}

const Flows& Microgrid::supply(double demand, double now) {
  advance(now);
  Offer offer = make_offer(demand, now);
  const double least = least_useful * config_->power->charger;
  const auto inverted = [&](double power) { return std::min(power * offer.converter.inverter, offer.converter.power); };
  const bool carried = offer.grid > 0 || inverted(offer.storage) >= least;
  flows_ = dispatch(offer);
  if (genset_) genset_->run(!carried || flows_.served < demand * (1 - 1e-12), now);
  if (genset_ && genset_->is_running())
    offer.diesel = supply_->diesel.power, offer.diesel_least = supply_->diesel.minimum_load;
  if (!storage_ready_ && offer.grid == 0 && share_up(plant::storage) > 0 && level_ > energy_tolerance)
    offer.reserve = supply_->storage.power;
  if (offer.diesel > 0 || offer.reserve > 0) flows_ = dispatch(offer);

  const bool powered =
      carried || offer.diesel + offer.wind + inverted(offer.solar + offer.storage + offer.reserve) >= least;
  if (std::exchange(powered_, powered) != powered && now > 0)
    context_->trace(now, Kind::station, context_->island->stations[station_], -1, powered ? "powered" : "unpowered");
  context_->equipment.set_powered(station_, powered, now);
  follow_outage(now);
  next_change_ = std::min({renewables_ ? renewables_->next_change(now) : end_of_month(now), storage_change(now),
                           genset_ ? genset_->next_change(flows_.diesel, now) : never});
  return flows_;
}

/// When the storage reaches a level at which the dispatch changes.
double Microgrid::storage_change(double now) const {
  const model::Storage& storage = supply_->storage;
  const double gain = flows_.charge * storage.efficiency - flows_.discharge;
  if (gain == 0) return never;
  const bool below_recovery = !storage_ready_ && level_ < recovered(storage) - energy_tolerance;
  const double level =
      gain > 0 ? (below_recovery ? recovered(storage) : storage.capacity) : (storage_ready_ ? storage.reserve : 0);
  return std::max(now + (level - level_) / gain, std::nextafter(now, never));
}

void Microgrid::follow_outage(double now) {
  if (!supply_->connection.exists || now > context_->window.to) return;
  if (has_grid()) return book_outage(now);
  if (outage_began_ == never) outage_began_ = now, power_lost_ = never;
  if (!powered_) power_lost_ = std::min(power_lost_, now);
}

/// One that the horizon cuts short counts for the lengths that it has reached.
void Microgrid::book_outage(double now) {
  const double began = std::exchange(outage_began_, never);
  if (!context_->window.begins(began)) return;
  const std::vector<double>& durations = context_->scenario().run.durations;
  double* const lasted = context_->row + columns_.outages;
  for (std::size_t i = 0; i < durations.size() && began + durations[i] <= now + 1e-9; ++i)
    ++lasted[i], lasted[durations.size() + i] += began + durations[i] <= power_lost_ + 1e-9;
}

}  // namespace evram::engine
