// Discharge, queueing and charge in an island, vehicle by vehicle.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/engine/calendar.hpp"
#include "sim/engine/equipment.hpp"
#include "sim/engine/fleet_sheet.hpp"
#include "sim/engine/lines.hpp"
#include "sim/engine/variates.hpp"

namespace evram::engine {

class Charging {
 public:
  Charging(const Plan& plan, const Island& island, Equipment& equipment);

  /// After the equipment has started.
  void start(Trial trial, double* row);

  double next_time() const { return calendar_.next_time(); }

  /// Ends the discharges and charges that are due by `limit`, or `most` of them, and says how many.
  /// It stops short if use brings the equipment's next event forward.
  std::int64_t run(double limit, std::int64_t most);

  void react(const Equipment::Change& change, double now);
  void note(const Mark& mark);

 private:
  enum class Doing : std::uint8_t { service, queueing, plugged };

  struct Vehicle {
    double left;  // of its discharge or charge, while that is paused
    int fleet, charger;
    Doing doing;  // if it is broken, what it will do once repaired
  };

  struct Fleet {
    Variates discharge, charge;
    std::uint64_t discharge_stream, charge_stream;
    FleetSheet sheet;
    Population* blocks;
    int first_vehicle;
    int station;  // -1 if each vehicle has a charger of its own
    bool needs_charge;
    double required;
    double in_service = 0, queued = 0, plugged = 0, since = 0;
    Stretch stretch;

    void advance(double now);
  };

  struct Station {
    Population* blocks;
    int first_charger;
    bool powered = true;
    std::vector<int> fleets;
  };

  void start_fleet(int index, Trial trial);
  void book(Fleet& fleet, double now);
  void end_discharge(int vehicle, Fleet& fleet, double now);
  void end_charge(int vehicle, Fleet& fleet, double now);
  void seek_charger(int vehicle, Fleet& fleet, bool at_front, double now);
  void offer_charger(int charger, int station, double now);
  void plug_in(int vehicle, Fleet& fleet, int charger, double now);
  void unplug(int vehicle, Fleet& fleet, double now);
  void pause(int vehicle, double now);
  void break_vehicle(int vehicle, Fleet& fleet, double now);
  void restore_vehicle(int vehicle, Fleet& fleet, double now);
  void break_charger(int charger, int station, double now);
  void switch_power(int station, double now);
  void set_delivering(int charger, int station, bool delivering, double now);

  Equipment* equipment_;
  bool feels_use_;
  std::vector<Fleet> fleets_;
  std::vector<Station> stations_;
  std::vector<Vehicle> vehicles_;
  std::vector<int> occupants_;  // by charger; -1 if it has no vehicle
  Calendar calendar_{0};
  Lines queues_{0, 0}, idle_{0, 0};  // of vehicles, and of working chargers, by station
  double* row_ = nullptr;
};

}  // namespace evram::engine
