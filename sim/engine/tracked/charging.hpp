// Discharge, queueing and charge in an island, vehicle by vehicle.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/engine/core/event_queue.hpp"
#include "sim/engine/core/idle_chargers.hpp"
#include "sim/engine/core/indexed_queues.hpp"
#include "sim/engine/core/variates.hpp"
#include "sim/engine/plan/fleet_tally.hpp"
#include "sim/engine/reliability/equipment.hpp"

namespace evram::engine {

class Charging {
 public:
  Charging(const Plan& plan, const Island& island, Equipment& equipment);
  Charging(const Charging&) = delete;  // vehicles point at fleets, and fleets at stations
  Charging& operator=(const Charging&) = delete;

  /// After the equipment has started.
  void start(ReplicationId replication, Row row, Trace trace);

  double next_time() const { return event_queue_.next_time(); }

  /// Ends the discharges and charges that are due by `limit`, or `most` of them, and says how many.
  /// It stops short if use brings the equipment's next event forward.
  std::int64_t run(double limit, std::int64_t most);

  void react(const Equipment::Change& change, double now);
  void observe(const ObservationTime& observation);

 private:
  enum Activity : int { service = 0, plugged = 1, queueing = 2 };  // `swap_activity` relies on these numbers
  static constexpr int discharge = 0, charge = 1;

  /// A fleet without a station has one of its own, with perfect chargers to spare.
  struct Station {
    Population* blocks;  // null if it is a fleet's own
    int number;
    IdleChargers idle;
    std::vector<int> occupants;  // by charger; -1 if it has no vehicle
    std::vector<int> fleets;
    bool powered = true;
  };

  struct Fleet {
    Station* station;
    double in_service = 0, queued = 0, plugged = 0, since = 0, required;
    Stretch stretch;
    Population* blocks;
    int subject, first_vehicle;
    bool needs_charge;
    FleetTally tally;
    std::array<std::uint64_t, 2> streams;
    std::array<Variates, 2> times;  // of discharge and of charge

    /// Brings `stretch` up to date, as must be done before any count changes.
    void advance(double now);
  };

  struct Vehicle {
    double left;      // of its discharge or charge, while that is paused
    double upcoming;  // its next one, drawn early so that the event queue never waits for a variate
    Fleet* fleet;
    int charger;
    Activity activity;  // if it is broken, what it was doing
  };

  Station& add_station(Population* blocks, int chargers);
  void start_station(Station& station);
  void start_fleet(Fleet& fleet, ReplicationId replication);
  void end_stretch(Fleet& fleet, double now);
  void swap_activity(int index, Fleet& fleet, double now);
  void end_activity(int vehicle, Fleet& fleet, double now);
  void end_discharge(int vehicle, Fleet& fleet, double now);
  void end_charge(int vehicle, Fleet& fleet, double now);
  void seek_charger(int vehicle, Fleet& fleet, bool at_front, double now);
  void offer_charger(int charger, Station& station, double now);
  void plug_in(int vehicle, Fleet& fleet, int charger, double now);
  void unplug(int vehicle, Fleet& fleet, double now);
  void record(int vehicle, std::string_view what, double now) const;
  void pause(int vehicle, double now);
  void break_vehicle(int vehicle, Fleet& fleet, double now);
  void restore_vehicle(int vehicle, Fleet& fleet, double now);
  void break_charger(int charger, Station& station, double now);
  void switch_power(Station& station, double now);
  void set_delivering(int charger, Station& station, bool delivering, double now) const;

  Equipment* equipment_;
  bool feels_use_;
  // Whether `swap_activity` can stand in for an event, since neither use nor a trace needs to hear of it.
  bool may_swap_ = true;
  Trace trace_;
  std::vector<Fleet> fleets_;
  std::vector<Station> stations_;
  std::vector<Vehicle> vehicles_;
  EventQueue event_queue_{0};
  IndexedQueues queues_{0, 0};  // by station
  Row row_;
};

}  // namespace evram::engine
