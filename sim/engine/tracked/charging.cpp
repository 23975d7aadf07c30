#include "sim/engine/tracked/charging.hpp"

#include <cassert>
#include <utility>

namespace evram::engine {

using model::Kind;

Charging::Charging(const Plan& plan, const Island& island, Equipment& equipment)
    : equipment_(&equipment), feels_use_(equipment.feels_use()) {
  stations_.reserve(island.stations.size() + island.fleets.size());
  fleets_.reserve(island.fleets.size());
  for (int station = 0; station < std::ssize(island.stations); ++station)
    add_station(&equipment.chargers(station), equipment.chargers(station).size());
  int vehicles = 0;
  for (int index = 0; index < std::ssize(island.fleets); ++index) {
    const model::Fleet& fleet = plan.scenario().fleets[island.fleets[index]];
    const int customers = fleet.needs_charge() ? fleet.size : 0;
    Station& station = fleet.station && customers > 0 ? stations_[place_in(island.stations, *fleet.station)]
                                                      : add_station(nullptr, customers + 1);
    station.fleets.push_back(index);
    fleets_.push_back(
        {.station = &station,
         .required = static_cast<double>(fleet.required.value_or(0)),
         .blocks = &equipment.vehicles(index),
         .subject = island.fleets[index],
         .first_vehicle = vehicles,
         .needs_charge = fleet.needs_charge(),
         .tally = FleetTally(plan, island.fleets[index]),
         .streams = {stream_name("fleets", fleet.name, "discharge"), stream_name("fleets", fleet.name, "charge")},
         .times = {Variates(fleet.discharge), Variates(fleet.charge)}});
    vehicles += customers;
  }
  vehicles_.resize(vehicles);
  event_queue_ = EventQueue(vehicles);
  queues_ = IndexedQueues(vehicles, static_cast<int>(stations_.size()));
}

Charging::Station& Charging::add_station(Population* blocks, int chargers) {
  return stations_.emplace_back(
      Station{blocks, static_cast<int>(stations_.size()), IdleChargers(chargers), std::vector<int>(chargers)});
}

void Charging::start(ReplicationId replication, Row row, Trace trace) {
  row_ = row;
  trace_ = trace;
  may_swap_ = !feels_use_ && !trace;
  queues_.clear();
  for (Station& station : stations_) start_station(station);
  for (Fleet& fleet : fleets_) start_fleet(fleet, replication);
  event_queue_.order();
}

void Charging::start_station(Station& station) {
  station.powered = station.blocks == nullptr || equipment_->is_powered(station.number);
  station.idle.clear();
  for (int charger = 0; charger < std::ssize(station.occupants); ++charger) {
    station.occupants[charger] = -1;
    if (!station.blocks || station.blocks->is_up(charger)) station.idle.push(charger);
  }
}

void Charging::start_fleet(Fleet& fleet, ReplicationId replication) {
  fleet.in_service = fleet.blocks->up_count();
  fleet.queued = 0;
  fleet.plugged = 0;
  fleet.since = 0;
  fleet.stretch = {};
  if (!fleet.needs_charge) return;
  for (const int activity : {discharge, charge}) fleet.times[activity].start({replication, fleet.streams[activity]});
  for (int unit = 0; unit < fleet.blocks->size(); ++unit) {
    const int vehicle = fleet.first_vehicle + unit;
    vehicles_[vehicle] = {fleet.times[discharge].next(), fleet.times[charge].next(), &fleet, 0, service};
    event_queue_.place(vehicle, fleet.blocks->is_up(unit) ? vehicles_[vehicle].left : never);
  }
}

inline void Charging::Fleet::advance(double now) {
  const double hours = now - since;
  since = now;
  stretch.in_service += in_service * hours;
  stretch.queued += queued * hours;
  stretch.plugged += plugged * hours;
  if (required > 0 && in_service >= required) stretch.enough += hours;
}

void Charging::end_stretch(Fleet& fleet, double now) {
  fleet.advance(now);
  fleet.tally.add(row_, fleet.stretch, now, fleet.station->powered);
  fleet.stretch = {};
}

void Charging::observe(const ObservationTime& observation) {
  for (Fleet& fleet : fleets_) {
    end_stretch(fleet, observation.time);
    fleet.tally.observe(row_, observation, fleet.in_service,
                        fleet.blocks->size() - fleet.blocks->downtime().ever_down());
  }
}

// Flattened, since nearly all of a run's time is spent in this loop.
[[gnu::flatten]] std::int64_t Charging::run(double limit, std::int64_t most) {
  std::int64_t count = 0;
  for (; event_queue_.next_time() <= limit && count < most; ++count) {
    const double now = event_queue_.next_time();
    const int vehicle = event_queue_.next_slot();
    Fleet& fleet = *vehicles_[vehicle].fleet;
    fleet.advance(now);
    if (fleet.station->powered && !fleet.station->idle.is_empty() && may_swap_) [[likely]] {
      swap_activity(vehicle, fleet, now);
      continue;
    }
    end_activity(vehicle, fleet, now);
    if (feels_use_) limit = std::min(limit, equipment_->next_time());
  }
  return count;
}

void Charging::end_activity(int vehicle, Fleet& fleet, double now) {
  if (vehicles_[vehicle].activity == service) {
    end_discharge(vehicle, fleet, now);
  } else {
    end_charge(vehicle, fleet, now);
  }
  if (feels_use_ && fleet.blocks->feels_use())
    fleet.blocks->set_in_use(vehicle - fleet.first_vehicle, vehicles_[vehicle].activity == service, now);
}

/// What `end_discharge` and `end_charge` come to when there is power and an idle charger. Which of the two is due is a
/// toss of a coin, so here they are one piece of arithmetic, with no branch to mispredict.
void Charging::swap_activity(int index, Fleet& fleet, double now) {
  Vehicle& vehicle = vehicles_[index];
  assert(vehicle.activity != queueing);
  const int charged = vehicle.activity;  // 1 if a charge has ended, and 0 if a discharge has
  event_queue_.set(index, now + vehicle.upcoming);
  vehicle.upcoming = fleet.times[charged].next();
  vehicle.activity = static_cast<Activity>(1 - charged);
  vehicle.charger = fleet.station->idle.push_or_pop(charged != 0, vehicle.charger);
  fleet.station->occupants[vehicle.charger] = index | -charged;  // -1 if it leaves
  const double returned = 2 * charged - 1;
  fleet.in_service += returned;
  fleet.plugged -= returned;
  fleet.stretch.charges += charged;
}

void Charging::end_discharge(int vehicle, Fleet& fleet, double now) {
  --fleet.in_service;
  vehicles_[vehicle].left = vehicles_[vehicle].upcoming;
  vehicles_[vehicle].upcoming = fleet.times[discharge].next();
  seek_charger(vehicle, fleet, false, now);
}

void Charging::end_charge(int vehicle, Fleet& fleet, double now) {
  ++fleet.in_service;
  ++fleet.stretch.charges;
  vehicles_[vehicle].activity = service;
  record(vehicle, "charged", now);
  event_queue_.set(vehicle, now + vehicles_[vehicle].upcoming);
  vehicles_[vehicle].upcoming = fleet.times[charge].next();
  unplug(vehicle, fleet, now);
}

void Charging::seek_charger(int vehicle, Fleet& fleet, bool at_front, double now) {
  Station& station = *fleet.station;
  if (!station.idle.is_empty()) return plug_in(vehicle, fleet, station.idle.pop(), now);
  ++fleet.queued;
  vehicles_[vehicle].activity = queueing;
  record(vehicle, "queues", now);
  event_queue_.set(vehicle, never);
  if (at_front) {
    queues_.push_front(station.number, vehicle);
  } else {
    queues_.push_back(station.number, vehicle);
  }
}

void Charging::offer_charger(int charger, Station& station, double now) {
  if (queues_.is_empty(station.number)) {
    station.occupants[charger] = -1;
    station.idle.push(charger);
    return set_delivering(charger, station, false, now);
  }
  const int vehicle = queues_.pop_front(station.number);
  Fleet& fleet = *vehicles_[vehicle].fleet;
  fleet.advance(now);
  --fleet.queued;
  plug_in(vehicle, fleet, charger, now);
}

void Charging::plug_in(int vehicle, Fleet& fleet, int charger, double now) {
  Station& station = *fleet.station;
  assert(!station.blocks || station.blocks->is_up(charger));
  ++fleet.plugged;
  vehicles_[vehicle].activity = plugged;
  record(vehicle, "plugs in", now);
  vehicles_[vehicle].charger = charger;
  station.occupants[charger] = vehicle;
  event_queue_.set(vehicle, station.powered ? now + vehicles_[vehicle].left : never);
  set_delivering(charger, station, station.powered, now);
}

void Charging::unplug(int vehicle, Fleet& fleet, double now) {
  --fleet.plugged;
  offer_charger(vehicles_[vehicle].charger, *fleet.station, now);
}

void Charging::record(int vehicle, std::string_view what, double now) const {
  if (!trace_) [[likely]]
    return;
  const Fleet& fleet = *vehicles_[vehicle].fleet;
  trace_(now, Kind::fleet, fleet.subject, vehicle - fleet.first_vehicle, what);
}

void Charging::pause(int vehicle, double now) {
  if (event_queue_.due(vehicle) == never) return;
  vehicles_[vehicle].left = event_queue_.due(vehicle) - now;
  event_queue_.set(vehicle, never);
}

void Charging::set_delivering(int charger, Station& station, bool delivering, double now) const {
  if (feels_use_ && station.blocks && station.blocks->feels_use()) station.blocks->set_in_use(charger, delivering, now);
}

void Charging::react(const Equipment::Change& change, double now) {
  if (change.kind == Kind::grid) {
    for (const int station : equipment_->stations_on(change.subject)) switch_power(stations_[station], now);
  } else if (change.kind == Kind::station) {
    Station& station = stations_[change.subject];
    if (change.up) {
      offer_charger(change.unit, station, now);
    } else {
      break_charger(change.unit, station, now);
    }
  } else {
    Fleet& fleet = fleets_[change.subject];
    fleet.advance(now);
    if (!fleet.needs_charge) {
      fleet.in_service = fleet.blocks->up_count();
      return;
    }
    const int vehicle = fleet.first_vehicle + change.unit;
    if (change.up) {
      restore_vehicle(vehicle, fleet, now);
    } else {
      break_vehicle(vehicle, fleet, now);
    }
  }
}

void Charging::break_vehicle(int vehicle, Fleet& fleet, double now) {
  pause(vehicle, now);
  switch (vehicles_[vehicle].activity) {
    case service: --fleet.in_service; break;
    case queueing:
      --fleet.queued;
      queues_.remove(vehicle);
      break;
    case plugged: unplug(vehicle, fleet, now); break;
  }
}

void Charging::restore_vehicle(int vehicle, Fleet& fleet, double now) {
  if (vehicles_[vehicle].activity != service) return seek_charger(vehicle, fleet, false, now);
  ++fleet.in_service;
  event_queue_.set(vehicle, now + vehicles_[vehicle].left);
}

void Charging::break_charger(int charger, Station& station, double now) {
  const int vehicle = std::exchange(station.occupants[charger], -1);
  if (vehicle < 0) return station.idle.remove(charger);
  set_delivering(charger, station, false, now);
  Fleet& fleet = *vehicles_[vehicle].fleet;
  fleet.advance(now);
  --fleet.plugged;
  pause(vehicle, now);
  seek_charger(vehicle, fleet, true, now);
}

void Charging::switch_power(Station& station, double now) {
  for (const int fleet : station.fleets) end_stretch(fleets_[fleet], now);
  station.powered = !station.powered;
  for (int charger = 0; charger < std::ssize(station.occupants); ++charger) {
    const int vehicle = station.occupants[charger];
    if (vehicle < 0) continue;
    if (station.powered) {
      event_queue_.set(vehicle, now + vehicles_[vehicle].left);
    } else {
      pause(vehicle, now);
    }
    set_delivering(charger, station, station.powered, now);
  }
}

}  // namespace evram::engine
