// The electrical side of a site. The charging policy says what each plugged session wants, the supply what there is,
// and the sharing rule who gets it. Power is constant from one event to the next.
#pragma once

#include <cassert>
#include <optional>
#include <span>
#include <vector>

#include "sim/engine/context.hpp"
#include "sim/engine/operations/site/charge_at_once.hpp"
#include "sim/engine/operations/site/equal_sharing.hpp"
#include "sim/engine/operations/site/ordered_sharing.hpp"
#include "sim/engine/operations/site/unserved_energy.hpp"
#include "sim/engine/supply/meter.hpp"
#include "sim/engine/supply/microgrid.hpp"

namespace evram::engine {

class SitePower {
 public:
  /// `station` is its place in the island, or -1 for a fleet's own perfect chargers.
  SitePower(SimulationContext& context, const model::Station& config, int station);

  // Before the first replication.
  int add_curve(std::span<const model::Band> curve) { return policy_.add_curve(curve, clocks_); }
  void allow_limits() { has_own_powers_ = true; }  // if a session may have a `limit`
  void prepare();                                  // last

  void start();

  /// Called at each of the plan's observation times. It counts afresh from the end of the warm-up.
  void observe(std::span<const Session> sessions, double now);

  void add_to(Row row, const EnergyColumns& columns) const;

  const ChargeClocks& clocks() const { return clocks_; }

  /// What a plugged session holds at this moment.
  double stored(const Session& session, double now) const {
    return session.goal - clocks_.left(session.port, now) / session.draw_ratio;
  }

  // These hold as of the last `balance`.
  bool is_powered() const { return is_powered_; }
  bool is_flowing(int port) const {
    if (ordered_sharing_) [[unlikely]]
      return ordered_sharing_->is_flowing(clocks_, port);
    return has_power();
  }

  /// Whether sharing has changed some ports' classes or flow, or the station has lost or regained its power.
  bool has_news() const { return has_news_; }

  /// Those ports. It forgets the news.
  std::span<const int> take_news();

  /// A session comes to the site.
  void expect(const Session& session) {
    if (microgrid_) [[unlikely]]
      unserved_.open(session, (session.full - session.stored) / efficiency_);
  }

  // Any of these changes must be followed by `balance`, at the same time.

  void begin_step(Session& session, double now) {
    policy_.plan_step(session);
    const double energy = (session.goal - session.stored) * session.draw_ratio;
    ++steps_;
    demand_ += session.wanted;
    if (!is_plain_) [[unlikely]]
      return begin_any_step(session, energy, now);
    clocks_.start(session.port, session.power_class, energy, now);
  }

  /// The session is at the clocks' `next_port`, and has reached its goal. Gives what ChargeClocks::stop_next does.
  double complete_step(Session& session, double now) {
    const double gap = clocks_.stop_next();
    session.stored = session.goal;
    end_step(session, now);
    return gap;
  }

  void interrupt_step(Session& session, double now);
  void grid_changed();

  /// Shares out power afresh, and gives the time at which that must next be done, at the latest.
  double balance(double now) {
    if (steps_ == 0) [[unlikely]]
      demand_ = 0;  // so that rounding does not build up
    if (!is_plain_ || !has_power()) [[unlikely]]
      return balance_any(now);
    clocks_.run<true>(equal_sharing_.among_classes(clocks_, steps_, demand_, available_), now);
    const double next_time = clocks_.next_time();
    meter_.advance(now);
    meter_.set(drawn(), drawn());
    return next_time;
  }

 private:
  void end_step(const Session& session, double now) {
    assert(steps_ > 0);
    --steps_;
    demand_ -= session.wanted;
    if (!is_plain_) [[unlikely]]
      end_any_step(session, now);
  }

  // For a site that is not plain.
  void begin_any_step(const Session& session, double energy, double now);
  void end_any_step(const Session& session, double now);
  double balance_any(double now);

  double drawn() const { return lesser(available_, demand_); }
  bool has_power() const { return available_ > 0; }
  const Flows& ask_microgrid(double now);
  void set_supply(double available, bool is_powered);
  Share share_in_order(double now);

  SimulationContext* context_;
  const model::Station* config_;
  int station_;
  double site_limit_, efficiency_;
  bool has_own_powers_ = false;
  bool is_plain_ = true;  // it shares the grid's power equally among classes, and so needs nothing but the clocks

  int steps_ = 0;         // in progress
  double demand_ = 0;     // kW that they want
  double available_ = 0;  // kW that they may draw together
  bool is_powered_ = true, has_news_ = false;
  std::vector<int> moved_, told_;  // ports, before and after `take_news`
  Meter meter_;

  ChargeClocks clocks_;
  ChargeAtOnce policy_;
  EqualSharing equal_sharing_;
  std::optional<OrderedSharing> ordered_sharing_;  // in its place

  // Only for a station with a supply of its own.
  UnservedEnergy unserved_;
  std::optional<Microgrid> microgrid_;
};

}  // namespace evram::engine
