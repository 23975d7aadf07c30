#include "sim/engine/plan/columns.hpp"

namespace evram::engine {

void RowLayout::place(std::initializer_list<Column*> columns) {
  for (Column* column : columns) {
    column->index = width_;
    ++width_;
  }
}

ColumnList RowLayout::list(std::size_t size) {
  const ColumnList columns(width_, static_cast<int>(size));
  width_ += columns.size();
  return columns;
}

// Blocks.

BlockColumns RowLayout::downtime() {
  BlockColumns own;
  place({&own.down_hours, &own.failures, &own.restorations, &own.repair_hours});
  return own;
}

void RowLayout::add_watches_and_upkeep(const model::Block& block, BlockColumns& columns) {
  columns.watched_hours = list(block.watches.size());
  if (has_maintenance(block) || has_part_costs(block)) columns.upkeep = upkeep();
}

UpkeepColumns RowLayout::upkeep() {
  UpkeepColumns own;
  place({&own.planned_hours, &own.planned_stops, &own.part_costs});
  return own;
}

// Fleets.

FleetColumns RowLayout::add(const model::Fleet& fleet) {
  const model::Block& block = *fleet.vehicle;
  FleetColumns own{.block = downtime()};
  place({&own.service_hours, &own.waiting_hours, &own.charging_hours});
  place({&own.outage_hours, &own.enough_hours, &own.charges});
  add_watches_and_upkeep(block, own.block);
  own.block.down_hours_by_cause = list(block.causes.size());
  own.in_service_at = list(run_->times.size());
  own.unfailed_at = list(run_->times.size());
  if (!block.empty()) own.block.repaired_within = list(run_->durations.size());
  if (fleet.timetable) own.duties = duties();
  if (fleet.ladder) own.hours_by_level = list(fleet.ladder->levels.size());
  if (fleet.ageing) own.ageing = pack_ages(*fleet.ageing);
  return own;
}

DutyColumns RowLayout::duties() {
  DutyColumns own;
  place({&own.due, &own.no_vehicle, &own.no_charge, &own.late, &own.broken, &own.days, &own.days_with_miss});
  place({&own.on_duty_hours, &own.used, &own.charged, &own.stored_change, &own.capacity_hours, &own.replacements});
  return own;
}

void RowLayout::add_named_duties(const model::Timetable& timetable, DutyColumns& columns) {
  columns.named.resize(timetable.duty_names.size());
  for (NamedDutyColumns& duty : columns.named) place({&duty.due, &duty.missed});
}

PackAgeColumns RowLayout::pack_ages(const model::Ageing& ageing) {
  PackAgeColumns own;
  place({&own.replaced, &own.worn_out});
  own.hours_by_age = list(ageing.ages.size());
  own.packs_at.resize(ageing.ages.size());
  for (ColumnList& by_time : own.packs_at) by_time = list(run_->times.size());
  return own;
}

// Stations.

StationColumns RowLayout::add(const model::Station& station) {
  StationColumns own{.block = downtime()};
  place({&own.powered_hours, &own.delivering_hours, &own.queued_hours});
  add_watches_and_upkeep(*station.charger, own.block);
  if (station.visitors) own.visits = visits();
  if (station.rules) own.rules = rules();
  if (station.power) own.energy = energy();
  if (station.supply) own.supply = supply();
  return own;
}

VisitColumns RowLayout::visits() {
  VisitColumns own;
  place({&own.arrivals, &own.turned_away, &own.gave_up, &own.failed_to_start, &own.served});
  place({&own.waiting_hours, &own.plug_ins, &own.first_attempts});
  place({&own.waits.visitors, &own.waits.p50, &own.waits.p90, &own.waits.p95, &own.waits.replications});
  own.waits.within = list(run_->durations.size());
  return own;
}

RuleColumns RowLayout::rules() {
  RuleColumns own;
  place({&own.port_misses, &own.any_port_misses, &own.network_misses});
  return own;
}

EnergyColumns RowLayout::energy() {
  EnergyColumns own;
  place({&own.solar, &own.wind, &own.diesel, &own.grid});
  place({&own.drawn, &own.delivered, &own.not_served, &own.peak, &own.bill});
  place({&own.charged, &own.discharged, &own.stored_change});
  place({&own.sold, &own.curtailed, &own.renewable, &own.converter_loss, &own.diesel_hours, &own.fuel});
  return own;
}

SupplyColumns RowLayout::supply() {
  SupplyColumns own;
  own.solar_by_month = list(12);
  own.wind_by_month = list(12);
  own.diesel_by_month = list(12);
  own.grid_by_month = list(12);
  own.outages_lasting = list(run_->durations.size());
  own.outages_ridden = list(run_->durations.size());
  own.plants.resize(model::plant::count);
  for (BlockColumns& plant : own.plants) {
    plant = downtime();
    plant.upkeep = upkeep();
  }
  return own;
}

// Grids and workshops.

BlockColumns RowLayout::add(const model::Grid& grid) {
  BlockColumns own = downtime();
  add_watches_and_upkeep(*grid.block, own);
  return own;
}

WorkshopColumns RowLayout::add(const model::Workshop& workshop) {
  WorkshopColumns own;
  place({&own.work_hours, &own.backlog_hours, &own.arrivals});
  if (!workshop.spares.empty()) own.spares = spares();
  return own;
}

SpareColumns RowLayout::spares() {
  SpareColumns own;
  place({&own.wanted, &own.stockouts, &own.waiting_hours});
  return own;
}

}  // namespace evram::engine
