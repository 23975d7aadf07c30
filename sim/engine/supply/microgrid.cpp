#include "sim/engine/supply/microgrid.hpp"

#include <utility>

namespace evram::engine {
namespace {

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
      columns_(&context.plan->station_columns(context.island->stations[station])),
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
  level_ = supply_->storage.capacity;
  level_at_start_ = level_;
  storage_ready_ = true;
  if (renewables_) renewables_->start(context_->replication);
  if (genset_) genset_->start();
}

void Microgrid::observe(double now) {
  advance(now);
  if (now == context_->window.from) level_at_start_ = level_;
  if (now < context_->window.to) return;
  context_->row[columns_->energy->stored_change] += level_ - level_at_start_;
  end_outage(now);
}

double Microgrid::share_up(int kind) const {
  return plants_[kind] ? static_cast<double>(plants_[kind]->up_count()) / plants_[kind]->size() : 0;
}

void Microgrid::advance(double now) {
  const double from = context_->window.clip(since_);
  const double to = context_->window.clip(now);
  const double hours = now - since_;
  since_ = now;
  if (to > from) meter(from, to);
  level_ += (flows_.charge * supply_->storage.efficiency - flows_.discharge) * hours;
  if (genset_) genset_->burn(flows_.diesel, hours, now);
}

/// Adds the flows to the row, for a stretch of time that lies within one month.
void Microgrid::meter(double from, double to) {
  const Row row = context_->row;
  const EnergyColumns& energy = *columns_->energy;
  const SupplyColumns& supply = *columns_->supply;
  const double hours = to - from;
  if (config_->prices && flows_.sold > 0) row[energy.bill] -= flows_.sold * sale_price_.between(from, to);

  const int month = month_at(from);
  const auto add_source = [&](double power, Column total, ColumnList by_month) {
    row[total] += power * hours;
    row[by_month[month]] += power * hours;
  };
  add_source(flows_.solar, energy.solar, supply.solar_by_month);
  add_source(flows_.wind, energy.wind, supply.wind_by_month);
  add_source(flows_.diesel, energy.diesel, supply.diesel_by_month);
  add_source(flows_.grid, energy.grid, supply.grid_by_month);
  row[energy.charged] += flows_.charge * hours;
  row[energy.discharged] += flows_.discharge * hours;
  row[energy.sold] += flows_.sold * hours;
  row[energy.curtailed] += flows_.curtailed * hours;
  row[energy.converter_loss] += flows_.converter_loss * hours;
  row[energy.renewable] += std::max(0.0, flows_.solar + flows_.wind - flows_.curtailed) * hours;
  if (genset_ && genset_->is_running()) {
    row[energy.diesel_hours] += hours;
    row[energy.fuel] += genset_->fuel_rate(flows_.diesel) * hours;
  }
}

/// What the sources could do, leaving out the generator and the storage's reserve.
Offer Microgrid::make_offer(double demand, double now) {
  Offer offer{.demand = demand, .converter = supply_->converter};
  if (has_grid()) offer.grid = supply_->connection.limit;
  if (supply_->connection.sell) offer.sales = offer.grid;
  if (plants_[plant::converter] && share_up(plant::converter) == 0) offer.converter.power = 0;
  if (renewables_) {
    const auto [solar, wind] = renewables_->at(now);
    offer.solar = solar * share_up(plant::solar);
    offer.wind = wind * share_up(plant::wind);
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
  if (genset_ && genset_->is_running()) {
    offer.diesel = supply_->diesel.power;
    offer.diesel_least = supply_->diesel.minimum_load;
  }
  if (!storage_ready_ && offer.grid == 0 && share_up(plant::storage) > 0 && level_ > energy_tolerance)
    offer.reserve = supply_->storage.power;
  if (offer.diesel > 0 || offer.reserve > 0) flows_ = dispatch(offer);

  const bool powered =
      carried || offer.diesel + offer.wind + inverted(offer.solar + offer.storage + offer.reserve) >= least;
  if (powered != powered_ && now > 0)
    context_->trace(now, Kind::station, context_->island->stations[station_], -1, powered ? "powered" : "unpowered");
  powered_ = powered;
  context_->equipment.set_powered(station_, powered, now);
  follow_outage(now);
  next_change_ = std::min({renewables_ ? renewables_->next_change(now) : end_of_month(now), storage_change(now),
                           genset_ ? genset_->next_change(flows_.diesel, now) : never});
  return flows_;
}

/// When the storage reaches a level at which the dispatch changes.
double Microgrid::storage_change(double now) const {
  const double gain = flows_.charge * supply_->storage.efficiency - flows_.discharge;
  if (gain == 0) return never;
  return std::max(now + (next_storage_level(gain > 0) - level_) / gain, std::nextafter(now, never));
}

double Microgrid::next_storage_level(bool is_filling) const {
  const model::Storage& storage = supply_->storage;
  if (!is_filling) return storage_ready_ ? storage.reserve : 0;
  const bool below_recovery = !storage_ready_ && level_ < recovered(storage) - energy_tolerance;
  return below_recovery ? recovered(storage) : storage.capacity;
}

void Microgrid::follow_outage(double now) {
  if (!supply_->connection.exists || now > context_->window.to) return;
  if (has_grid()) return end_outage(now);
  if (outage_began_ == never) {
    outage_began_ = now;
    power_lost_ = never;
  }
  if (!powered_) power_lost_ = std::min(power_lost_, now);
}

/// Counts the outage, if there was one. One that the horizon cuts short counts for the lengths that it has reached.
void Microgrid::end_outage(double now) {
  const double began = std::exchange(outage_began_, never);
  if (!context_->window.begins(began)) return;
  const std::vector<double>& durations = context_->scenario().run.durations;
  for (std::size_t i = 0; i < durations.size() && began + durations[i] <= now + 1e-9; ++i) {
    ++context_->row[columns_->supply->outages_lasting[i]];
    if (began + durations[i] <= power_lost_ + 1e-9) ++context_->row[columns_->supply->outages_ridden[i]];
  }
}

}  // namespace evram::engine
