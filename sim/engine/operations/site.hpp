// A station's queue and ports, and the sharing of power between them. Power is constant from one event to the next.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "sim/engine/core/idle_chargers.hpp"
#include "sim/engine/operations/stage.hpp"
#include "sim/engine/supply/microgrid.hpp"

namespace evram::engine {

class Patron;

/// A vehicle that needs charge. Where a station has no `power`, each charger has 1 kW, so that energy is time.
struct Session {
  enum Status { away, queued, stalled, charging };

  Patron* patron;
  int unit;
  double stored = 0, full = 0;
  std::span<const model::Band> curve;  // with the station's power already in it
  double limit = model::unlimited;     // kW, besides the curve
  double rank = 0;                     // the lowest is served first, and the earliest of equals

  // The site's own.
  Status status = away;
  int port = -1;
  std::pair<double, std::int64_t> place{};  // in the queue
  double deferrable = 0;                    // kWh that could yet count as not served
};

/// A fleet, or the public. It must not call the site back from any of these.
class Patron {
 public:
  virtual ~Patron() = default;

  virtual void changed(Session& session, Session::Status from, double now) = 0;

  /// It is full, and has been unplugged.
  virtual void finished(Session& session, double now) = 0;

  /// Offered a port, it may fail to start; it is then away.
  virtual bool starts(Session& /*session*/, double /*now*/) { return true; }

  /// The site calls `reached` when a session has stored this much.
  virtual double wanted_energy(const Session& /*session*/) const { return never; }
  virtual void reached(Session& /*session*/, double /*now*/) {}

  virtual void stored(double /*energy*/) {}  // within the window
  virtual void power_changes(double /*now*/) {}
};

class Site : public Actor {
 public:
  /// `station` is its place in the island, or -1 for a fleet's own perfect chargers, which are not measured.
  Site(Stage& stage, const model::Station& given, int station);

  const model::Station& given() const { return given_; }
  double charger_power() const { return given_.power ? given_.power->charger : 1; }
  bool is_powered() const { return powered_; }
  bool has_idle_port() const { return !idle_.is_empty(); }
  void add_patron(Patron& patron) { patrons_.push_back(&patron); }

  void start();
  void fire(int slot, double now) override;

  /// Brings the sums and every session up to date.
  void note(double now);
  void finish();

  void arrive(Session& session, double now);
  void leave(Session& session, double now);
  double stored_at(const Session& session, double now) const;

  /// To be called when the patron's `wanted_energy` has changed.
  void reconsider(const Patron& patron, double now);

  void charger_changed(int port, bool up, double now);
  void supply_changed(double now) { stage_.agenda.set(balance_slot_, now); }

 private:
  struct Port {
    Session* session = nullptr;
    double wanted = 0, drawn = 0;  // kW
    double lacking = 0;            // kW that the supply, and not the site limit, holds back
    double efficiency = 1, goal = 0, since = 0;
    bool touched = false;
  };

  void seek(Session& session, bool at_front, double now);
  void offer(int port, double now);
  bool plug_in(Session& session, int port, double now);
  Session& unplug(int port, double now);
  void set_status(Session& session, Session::Status status, double now);
  void touch(int port, double now);
  void settle(Port& port, double now);
  void ask(Port& port);
  void balance(double now);
  double equal_share(double available) const;
  void share(double available, double wanted, double now);
  void grant(int port, double power, double lacking, double now);
  void set_powered(bool powered, double now);

  Stage& stage_;
  const model::Station& given_;
  int station_;
  Population* chargers_;  // null for a fleet's own
  model::Power power_;
  Microgrid microgrid_;
  std::vector<Patron*> patrons_;
  int first_slot_, balance_slot_;

  std::vector<Port> ports_;
  IdleChargers idle_;
  std::set<std::pair<std::pair<double, std::int64_t>, Session*>> queue_;
  std::vector<int> touched_, plugged_;
  std::int64_t tickets_ = 0;
  int occupied_ = 0;
  double demand_ = 0;
  bool powered_ = true, short_ = false;
  double* energy_ = nullptr;  // its columns; null if it has none
  Level queued_, delivering_;
  double unmeasured_ = 0;
};

}  // namespace evram::engine
