#include "sim/engine/charging.hpp"

#include <utility>

namespace evram::engine {

using model::Kind;

Charging::Charging(const Plan& plan, const Island& island, Equipment& equipment)
    : equipment_(&equipment), feels_use_(equipment.feels_use()) {
  int chargers = 0, vehicles = 0;
  for (int station = 0; station < std::ssize(island.stations); ++station) {
    stations_.push_back({&equipment.chargers(station), chargers});
    chargers += stations_.back().blocks->size();
  }
  fleets_.reserve(island.fleets.size());
  for (int index = 0; index < std::ssize(island.fleets); ++index) {
    const model::Fleet& fleet = plan.scenario().fleets[island.fleets[index]];
    const int station = fleet.station && fleet.needs_charge() ? place_in(island.stations, *fleet.station) : -1;
    if (station >= 0) stations_[station].fleets.push_back(index);
    fleets_.push_back({Variates(fleet.discharge), Variates(fleet.charge),
                       stream_name("fleets", fleet.name, "discharge"), stream_name("fleets", fleet.name, "charge"),
                       FleetSheet(plan, island.fleets[index]), &equipment.vehicles(index), vehicles, station,
                       fleet.needs_charge(), static_cast<double>(fleet.required.value_or(0))});
    if (fleet.needs_charge()) vehicles += fleet.size;
  }
  vehicles_.resize(vehicles);
  occupants_.resize(chargers);
  calendar_ = Calendar(vehicles);
  queues_ = Lines(vehicles, static_cast<int>(stations_.size()));
  idle_ = Lines(chargers, static_cast<int>(stations_.size()));
}

void Charging::start(Trial trial, double* row) {
  row_ = row;
  queues_.clear(), idle_.clear();
  std::ranges::fill(occupants_, -1);
  for (int index = 0; index < std::ssize(stations_); ++index) {
    Station& station = stations_[index];
    station.powered = equipment_->is_powered(index);
    for (int unit = 0; unit < station.blocks->size(); ++unit)
      if (station.blocks->is_up(unit)) idle_.push_back(index, station.first_charger + unit);
  }
  for (int index = 0; index < std::ssize(fleets_); ++index) start_fleet(index, trial);
  calendar_.order();
}

void Charging::start_fleet(int index, Trial trial) {
  Fleet& fleet = fleets_[index];
  fleet.in_service = fleet.blocks->up_count();
  fleet.queued = fleet.plugged = fleet.since = 0;
  fleet.stretch = {};
  if (!fleet.needs_charge) return;
  fleet.discharge.start({trial, fleet.discharge_stream});
  fleet.charge.start({trial, fleet.charge_stream});
  for (int unit = 0, vehicle = fleet.first_vehicle; unit < fleet.blocks->size(); ++unit, ++vehicle) {
    vehicles_[vehicle] = {fleet.discharge.next(), index, -1, Doing::service};
    calendar_.place(vehicle, fleet.blocks->is_up(unit) ? vehicles_[vehicle].left : never);
  }
}

inline void Charging::Fleet::advance(double now) {
  const double hours = now - since;
  since = now;
  stretch.in_service += in_service * hours;
  stretch.queued += queued * hours;
  stretch.plugged += plugged * hours;
  if (required > 0) stretch.enough += (in_service >= required) * hours;
}

void Charging::book(Fleet& fleet, double now) {
  fleet.advance(now);
  fleet.sheet.book(row_, fleet.stretch, now, fleet.station < 0 || stations_[fleet.station].powered);
  fleet.stretch = {};
}

void Charging::note(const Mark& mark) {
  for (Fleet& fleet : fleets_) {
    book(fleet, mark.time);
    fleet.sheet.note(row_, mark, fleet.in_service, fleet.blocks->size() - fleet.blocks->log().ever_down());
  }
}

// Flattened, since nearly all of a run's time is spent in this loop.
[[gnu::flatten]] std::int64_t Charging::run(double limit, std::int64_t most) {
  std::int64_t count = 0;
  for (double now = 0; (now = calendar_.next_time()) <= limit && count < most; ++count) {
    const int vehicle = calendar_.next_slot();
    Fleet& fleet = fleets_[vehicles_[vehicle].fleet];
    fleet.advance(now);
    vehicles_[vehicle].doing == Doing::service ? end_discharge(vehicle, fleet, now) : end_charge(vehicle, fleet, now);
    if (!feels_use_) continue;
    if (fleet.blocks->feels_use())
      fleet.blocks->set_in_use(vehicle - fleet.first_vehicle, vehicles_[vehicle].doing == Doing::service, now);
    limit = std::min(limit, equipment_->next_time());
  }
  return count;
}

void Charging::end_discharge(int vehicle, Fleet& fleet, double now) {
  --fleet.in_service;
  vehicles_[vehicle].left = fleet.charge.next();
  seek_charger(vehicle, fleet, false, now);
}

void Charging::end_charge(int vehicle, Fleet& fleet, double now) {
  ++fleet.in_service, ++fleet.stretch.charges;
  vehicles_[vehicle].doing = Doing::service;
  calendar_.set(vehicle, now + fleet.discharge.next());
  unplug(vehicle, fleet, now);
}

void Charging::seek_charger(int vehicle, Fleet& fleet, bool at_front, double now) {
  if (fleet.station < 0) return plug_in(vehicle, fleet, -1, now);
  if (!idle_.is_empty(fleet.station)) return plug_in(vehicle, fleet, idle_.pop_front(fleet.station), now);
  ++fleet.queued;
  vehicles_[vehicle].doing = Doing::queueing;
  calendar_.set(vehicle, never);
  at_front ? queues_.push_front(fleet.station, vehicle) : queues_.push_back(fleet.station, vehicle);
}

void Charging::offer_charger(int charger, int station, double now) {
  occupants_[charger] = -1;
  if (queues_.is_empty(station)) {
    idle_.push_back(station, charger);
    return set_delivering(charger, station, false, now);
  }
  const int vehicle = queues_.pop_front(station);
  Fleet& fleet = fleets_[vehicles_[vehicle].fleet];
  fleet.advance(now);
  --fleet.queued;
  plug_in(vehicle, fleet, charger, now);
}

void Charging::plug_in(int vehicle, Fleet& fleet, int charger, double now) {
  ++fleet.plugged;
  vehicles_[vehicle].doing = Doing::plugged;
  vehicles_[vehicle].charger = charger;
  const bool powered = charger < 0 || stations_[fleet.station].powered;
  calendar_.set(vehicle, powered ? now + vehicles_[vehicle].left : never);
  if (charger < 0) return;
  occupants_[charger] = vehicle;
  set_delivering(charger, fleet.station, powered, now);
}

void Charging::unplug(int vehicle, Fleet& fleet, double now) {
  --fleet.plugged;
  if (fleet.station >= 0) offer_charger(vehicles_[vehicle].charger, fleet.station, now);
}

void Charging::pause(int vehicle, double now) {
  if (calendar_.due(vehicle) == never) return;
  vehicles_[vehicle].left = calendar_.due(vehicle) - now;
  calendar_.set(vehicle, never);
}

void Charging::set_delivering(int charger, int station, bool delivering, double now) {
  if (feels_use_ && stations_[station].blocks->feels_use())
    stations_[station].blocks->set_in_use(charger - stations_[station].first_charger, delivering, now);
}

void Charging::react(const Equipment::Change& change, double now) {
  if (change.kind == Kind::grid) {
    for (const int station : equipment_->stations_on(change.subject)) switch_power(station, now);
  } else if (change.kind == Kind::station) {
    const int charger = stations_[change.subject].first_charger + change.unit;
    change.up ? offer_charger(charger, change.subject, now) : break_charger(charger, change.subject, now);
  } else {
    Fleet& fleet = fleets_[change.subject];
    fleet.advance(now);
    if (!fleet.needs_charge) {
      fleet.in_service = fleet.blocks->up_count();
      return;
    }
    const int vehicle = fleet.first_vehicle + change.unit;
    change.up ? restore_vehicle(vehicle, fleet, now) : break_vehicle(vehicle, fleet, now);
  }
}

void Charging::break_vehicle(int vehicle, Fleet& fleet, double now) {
  pause(vehicle, now);
  switch (vehicles_[vehicle].doing) {
    case Doing::service: --fleet.in_service; break;
    case Doing::queueing: --fleet.queued, queues_.remove(vehicle); break;
    case Doing::plugged: unplug(vehicle, fleet, now); break;
  }
}

void Charging::restore_vehicle(int vehicle, Fleet& fleet, double now) {
  if (vehicles_[vehicle].doing != Doing::service) return seek_charger(vehicle, fleet, false, now);
  ++fleet.in_service;
  calendar_.set(vehicle, now + vehicles_[vehicle].left);
}

void Charging::break_charger(int charger, int station, double now) {
  const int vehicle = std::exchange(occupants_[charger], -1);
  if (vehicle < 0) return idle_.remove(charger);
  set_delivering(charger, station, false, now);
  Fleet& fleet = fleets_[vehicles_[vehicle].fleet];
  fleet.advance(now);
  --fleet.plugged;
  pause(vehicle, now);
  seek_charger(vehicle, fleet, true, now);
}

void Charging::switch_power(int index, double now) {
  Station& station = stations_[index];
  for (const int fleet : station.fleets) book(fleets_[fleet], now);
  station.powered = !station.powered;
  for (int charger = station.first_charger; charger < station.first_charger + station.blocks->size(); ++charger) {
    const int vehicle = occupants_[charger];
    if (vehicle < 0) continue;
    station.powered ? calendar_.set(vehicle, now + vehicles_[vehicle].left) : pause(vehicle, now);
    set_delivering(charger, index, station.powered, now);
  }
}

}  // namespace evram::engine
