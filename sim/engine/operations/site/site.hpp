// A station's queue and ports. Power is constant from one event to the next, and is shared out in the event that
// changes it. The charging policy says what each session wants, and the sharing rule what it gets.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "sim/engine/context.hpp"
#include "sim/engine/core/idle_chargers.hpp"
#include "sim/engine/operations/site/charge_at_once.hpp"
#include "sim/engine/operations/site/equal_sharing.hpp"
#include "sim/engine/operations/site/ordered_sharing.hpp"
#include "sim/engine/operations/site/ranked_queue.hpp"
#include "sim/engine/operations/site/unserved_energy.hpp"
#include "sim/engine/supply/meter.hpp"
#include "sim/engine/supply/microgrid.hpp"

namespace evram::engine {

class Site {
 public:
  /// `station` is its place in the island, or -1 for a fleet's own perfect chargers, which are not measured.
  Site(SimulationContext& context, const model::Station& config, int station, int timer);

  // Before the first replication.
  void add_client(ChargingClient& client) { clients_.push_back(&client); }
  int add_curve(std::span<const model::Band> curve) { return policy_.add_curve(curve, clocks_); }
  void allow_limits() { has_own_powers_ = true; }  // if a session may have a `limit`
  void prepare();  // last

  void start();

  /// At each of the plan's marks. At the horizon it adds its sums to the row.
  void note(double now);

  const model::Station& config() const { return *config_; }
  double charger_power() const { return config_->power ? config_->power->charger : 1; }
  bool is_powered() const { return is_powered_; }
  bool has_idle_port() const { return !idle_.is_empty(); }
  const ChargeClocks& clocks() const { return clocks_; }
  const Session& session(int id) const { return sessions_[id]; }

  /// What a session that is here holds at this moment.
  double stored(const Session& session, double now) const {
    return session.port < 0 ? session.stored : session.goal - clocks_.left(session.port, now) / session.draw_ratio;
  }

  /// The rank of a vehicle that is empty, and wanted back at once.
  double urgent_rank(double now) const { return ranks_by_departure_ ? now : 0; }

  /// A new session on a curve from `add_curve`, for the client to fill in and then pass to `arrive`.
  Session& open(ChargingClient& client, int curve) {
    if (first_closed_ == no_session) [[unlikely]]
      add_session();
    Session& session = sessions_[first_closed_];
    first_closed_ = session.next_closed;
    session.limit = session.milestone = never;
    session.client = &client;
    session.band = curve;
    session.status = Session::away;
    return session;
  }

  void arrive(Session& session, double now);

  /// Ends a session before it is full. Gives it as it left, which holds until the next `open`.
  const Session& leave(int id, double now);

  /// While there are watchers, every client is told each time that power is shared out.
  void add_watchers(int count) { watchers_ += count; }

  void fire(double now);  // its timer is due
  void charger_changed(int port, bool up, double now);
  void supply_changed(double now);

 private:
  static constexpr int no_session = -1;

  struct Port {
    int session = no_session;
    bool in_use = false;  // as its charger was last told
  };

  template <class Use>
  auto with_sharing(const Use& use) {
    return ordered_sharing_ ? use(*ordered_sharing_) : use(equal_sharing_);
  }

  void add_session();
  void book();

  void seek_port(Session& session, double now);
  void offer(int port, double now);
  bool plug_in(Session& session, int port, double now);
  void unplug(Session& session, double now);
  void close(Session& session, double now);
  void count_hours(Session& session, double now);

  void begin_step(Session& session, double now);
  void end_step(const Session& session, double now);
  bool complete_step(Session& session, double now);

  void balance(double now);
  void announce(double now);
  void ask_microgrid(double now);
  void set_powered(bool powered, double now);
  void refresh(int port, double now);
  void set_status(Session& session, Session::Status status, double now);

  SimulationContext* context_;
  const model::Station* config_;
  int station_;
  int timer_;
  double site_limit_, efficiency_;
  Population* chargers_;  // null for a fleet's own
  bool chargers_feel_use_, ranks_by_departure_;
  std::vector<ChargingClient*> clients_;

  std::vector<Session> sessions_;
  int first_closed_ = no_session;
  std::vector<Port> ports_;
  IdleChargers idle_;
  RankedQueue queue_;
  std::int64_t tickets_ = 0;
  int watchers_ = 0;

  bool has_own_powers_ = false;
  ChargeClocks clocks_;
  ChargeAtOnce policy_;
  EqualSharing equal_sharing_;
  std::optional<OrderedSharing> ordered_sharing_;  // in its place
  std::vector<int> moved_;                         // ports, within one sharing out
  int steps_ = 0;                                  // in progress
  double demand_ = 0;                              // kW that they want

  std::optional<Microgrid> microgrid_;  // only for a station with a supply of its own
  UnservedEnergy unserved_;             // likewise
  double from_grid_ = 0;  // likewise, in kW
  double supply_change_ = never;  // likewise
  double available_ = 0;  // kW that the ports may draw together
  bool is_powered_ = true;

  Window window_;
  std::array<double, 4> hours_{};  // of sessions, by status
  Meter meter_;
};

}  // namespace evram::engine
