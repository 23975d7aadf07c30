// The electrical side of a site. The charging policy says what each plugged session wants, the supply what there is,
// and the sharing rule who gets it. Power is constant from one event to the next.
#pragma once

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

  /// At each of the plan's marks. It counts afresh from the end of the warm-up.
  void note(std::span<const Session> sessions, double now);

  /// `sums` are the columns of tally::energy.
  void book(double* sums) const;

  const ChargeClocks& clocks() const { return clocks_; }

  /// What a plugged session holds at this moment.
  double stored(const Session& session, double now) const {
    return session.goal - clocks_.left(session.port, now) / session.draw_ratio;
  }

  // These hold as of the last `balance`.
  bool is_powered() const { return is_powered_; }
  double next_time() const { return lesser(supply_change_, clocks_.next_time()); }
  bool is_flowing(int port) const { return ordered_sharing_ ? ordered_sharing_->is_flowing(clocks_, port) : has_power(); }

  /// Whether sharing has changed some ports' classes or flow, or the station has lost or regained its power.
  bool has_news() const { return has_news_; }

  /// Those ports. It forgets the news.
  std::span<const int> take_news();

  /// A session comes to the site.
  void expect(const Session& session) {
    if (microgrid_) unserved_.open(session, (session.full - session.stored) / efficiency_);
  }

  // Any of these changes must be followed by `balance`, at the same time.

  void begin_step(Session& session, double now) {
    policy_.plan_step(session);
    const double energy = (session.goal - session.stored) * session.draw_ratio;
    if (ordered_sharing_) [[unlikely]] {
      ordered_sharing_->add(clocks_, session, energy, now);
    } else {
      equal_sharing_.add(clocks_, session, energy, now);
    }
    ++steps_;
    demand_ += session.wanted;
    if (microgrid_) unserved_.begin_step(session, now);
  }

  /// The session is at the clocks' `next_port`, and has reached its goal.
  void complete_step(Session& session, double now) {
    clocks_.stop_next();
    session.stored = session.goal;
    end_step(session, now);
  }

  void interrupt_step(Session& session, double now);
  void grid_changed();

  /// Shares out power afresh.
  void balance(double now) {
    if (steps_ == 0) demand_ = 0;  // so that rounding does not build up
    if (microgrid_) [[unlikely]]
      ask_microgrid(now);
    clocks_.run(ordered_sharing_ ? share_in_order(now) : equal_sharing_.share(clocks_, steps_, demand_, available_, now), now);
    meter_.advance(now);
    const double drawn = lesser(available_, demand_);
    meter_.set(drawn, microgrid_ ? from_grid_ : drawn);
  }

 private:
  void end_step(const Session& session, double now) {
    if (ordered_sharing_) [[unlikely]] {
      ordered_sharing_->remove(session);
    } else {
      equal_sharing_.remove(session);
    }
    --steps_;
    demand_ -= session.wanted;
    if (microgrid_) [[unlikely]]
      unserved_.settle(session, now);
  }

  bool has_power() const { return available_ > 0; }
  void ask_microgrid(double now);
  void set_supply(double available, bool is_powered);
  Share share_in_order(double now);

  SimulationContext* context_;
  const model::Station* config_;
  int station_;
  double site_limit_, efficiency_;
  bool has_own_powers_ = false;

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
  double from_grid_ = 0;  // kW
  double supply_change_ = never;
  UnservedEnergy unserved_;
  std::optional<Microgrid> microgrid_;
};

}  // namespace evram::engine
