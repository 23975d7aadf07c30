// A station's queue and ports, and the sessions at them. Power is shared out in the event that changes it.
#pragma once

#include <array>
#include <vector>

#include "sim/engine/core/idle_chargers.hpp"
#include "sim/engine/operations/site/ranked_queue.hpp"
#include "sim/engine/operations/site/site_power.hpp"

namespace evram::engine {

/// The functions that run at every event take the `Client` type of the sessions that they touch, so that the compiler
/// can build its callbacks in. Where that is not known, it is ChargingClient. They are in site_events.hpp.
class Site {
 public:
  /// `station` is its place in the island, or -1 for a fleet's own perfect chargers, which are not measured.
  Site(SimulationContext& context, const model::Station& config, int station, int timer);

  /// Before the first replication.
  template <class Client>
  void add_client(Client& client) {
    fire_ = clients_.empty() ? &fire_as<Client> : &fire_for_any;
    clients_.push_back(&client);
  }

  /// Also before the first replication. Adds the curve of a vehicle that takes all of a charger's power until it is
  /// full.
  int add_flat_curve();

  void start();

  /// Called at each of the plan's observation times. At the horizon it adds its sums to the row.
  void observe(double now);

  const model::Station& config() const { return *config_; }
  double charger_power() const { return config_->power ? config_->power->charger : 1; }
  SitePower& power() { return power_; }
  const SitePower& power() const { return power_; }
  bool is_powered() const { return is_powered_; }
  bool has_idle_port() const { return !idle_.is_empty(); }
  const Session& session(int id) const { return sessions_[id]; }

  /// What a session that is here holds at this moment.
  double stored(const Session& session, double now) const {
    return session.port < 0 ? session.stored : power_.stored(session, now);
  }

  /// The rank of a vehicle that is empty, and wanted back at once.
  double urgent_rank(double now) const { return rank_per_hour_ * now; }

  /// A new session on a curve from SitePower::add_curve, for the client to fill in and then pass to `arrive`.
  Session& open(ChargingClient& client, int curve);

  template <class Client>
  void arrive(Session& session, double now);

  /// Ends a session before it is full. Gives it as it left, which holds until the next `open`.
  const Session& leave(int id, double now);

  /// While there are watchers, every client is told each time that power is shared out.
  void add_watchers(int count) { watchers_ += count; }

  /// Its timer is due: a step of charging ends, or the supply has something to change.
  void fire(double now) { fire_(*this, now); }

  void charger_changed(int port, bool up, double now);
  void supply_changed(double now);

 private:
  static constexpr int no_session = -1;

  struct Port {
    int session = no_session;
    bool in_use = false;  // as its charger was last told
  };

  template <class Client>
  [[gnu::flatten]] static void fire_as(Site& site, double now) {
    if (site.power_.clocks().next_time() > now) [[unlikely]]
      return site.supply_changed(now);
    site.complete_step<Client>(now);
  }

  static void fire_for_any(Site& site, double now);

  template <class Client>
  void complete_step(double now);
  template <class Client>
  void finish(Session& session, double now);
  template <class Client>
  void take_idle_port(Session& session, double now);
  template <class Client>
  void offer(int port, double now);
  template <class Client>
  bool plug_in(Session& session, int port, double now);
  template <class Client>
  void refresh(int index, double now);
  template <class Client>
  void set_status(Session& session, Session::Status status, double now);

  void balance(double now);
  void announce(double now);
  void fill(int port, double now);
  void displace(int port, double now);
  void vacate(Session& session);
  void add_session();
  void close(Session& session, double now);
  void count_hours(Session& session, double now);
  void add_to_row() const;

  void (*fire_)(Site&, double);
  SimulationContext* context_;
  const model::Station* config_;
  int station_, timer_;
  Population* chargers_;  // null for a fleet's own
  bool chargers_feel_use_;
  double rank_per_hour_;  // 1 if the order is by departure, and otherwise 0
  std::vector<ChargingClient*> clients_;

  std::vector<Session> sessions_;
  int first_closed_ = no_session;
  std::vector<Port> ports_;
  IdleChargers idle_;
  RankedQueue queue_;
  std::int64_t tickets_ = 0;
  int watchers_ = 0;
  bool is_powered_ = true;         // as the clients were last told
  std::array<double, 4> hours_{};  // of sessions, by status
  SitePower power_;
};

}  // namespace evram::engine
