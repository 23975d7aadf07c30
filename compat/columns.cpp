#include "compat/columns.hpp"

#include <mutex>
#include <set>

namespace evram::engine {
namespace {

using model::Kind;

int start_of(const ColumnList& list) { return list.size() > 0 ? list[0].index : 0; }

void add_block(const BlockColumns& block, Columns& offsets) {
  offsets.first = block.down_hours.index;
  offsets.watch = start_of(block.watched_hours);
  offsets.cause = start_of(block.down_hours_by_cause);
  offsets.mended = start_of(block.repaired_within);
  if (block.upkeep) offsets.upkeep = block.upkeep->planned_hours.index;
}

void add_fleet(const FleetColumns& fleet, Columns& offsets) {
  offsets.in_service_at = start_of(fleet.in_service_at);
  offsets.unfailed_at = start_of(fleet.unfailed_at);
  offsets.levels = start_of(fleet.hours_by_level);
  if (fleet.duties) offsets.duties = fleet.duties->due.index;
  if (fleet.ageing) offsets.ageing = fleet.ageing->replaced.index;
}

void add_station(const StationColumns& station, Columns& offsets) {
  if (station.visits) offsets.visits = station.visits->arrivals.index;
  if (station.rules) offsets.rules = station.rules->port_misses.index;
  if (station.energy) offsets.energy = station.energy->solar.index;
  if (!station.supply) return;
  offsets.monthly = start_of(station.supply->solar_by_month);
  offsets.outages = start_of(station.supply->outages_lasting);
  offsets.plants = station.supply->plants.front().down_hours.index;
}

void add_workshop(const WorkshopColumns& workshop, Columns& offsets) {
  offsets.first = workshop.work_hours.index;
  if (workshop.spares) offsets.spares = workshop.spares->wanted.index;
}

/// The release returned a reference, but a plan no longer holds offsets. So one copy of each is kept for good.
const Columns& kept(const Columns& offsets) {
  static std::mutex mutex;
  static std::set<Columns> all;
  const std::lock_guard lock(mutex);
  return *all.insert(offsets).first;
}

}  // namespace

const Columns& Plan::columns(Kind kind, int subject) const {
  Columns offsets{.island = island_of(kind, subject)};
  if (kind == Kind::workshop) {
    add_workshop(workshop_columns(subject), offsets);
  } else {
    add_block(block_columns(kind, subject), offsets);
  }
  if (kind == Kind::fleet) add_fleet(fleet_columns(subject), offsets);
  if (kind == Kind::station) add_station(station_columns(subject), offsets);
  return kept(offsets);
}

}  // namespace evram::engine
