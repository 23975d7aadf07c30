// What every kind of fleet on the operations path has: vehicles, a site, and a count of what they are doing.
#pragma once

#include <array>
#include <vector>

#include "sim/engine/operations/site.hpp"

namespace evram::engine {

/// By itself, it is a fleet that never needs charge.
class Fleet : public Patron, public Actor {
 public:
  /// `fleet` is its place in the island. `site` is null only if it never needs charge.
  Fleet(Stage& stage, int fleet, Site* site);

  virtual void start();

  /// After the sites have noted it.
  virtual void note(const Mark& mark);

  /// Whether something that counts is still undecided at the horizon.
  virtual bool is_open() const { return false; }

  void vehicle_changed(int unit, bool up, double now);

  void changed(Session& session, Session::Status from, double now) override;
  void finished(Session& session, double now) override;
  void power_changes(double now) override { advance(now); }
  void fire(int /*slot*/, double /*now*/) override {}

 protected:
  virtual void broke(int /*unit*/, double /*now*/) {}
  virtual void mended(int /*unit*/, double /*now*/) {}

  /// For a vehicle that is empty, and wanted back at once.
  void seek_charge(int unit, double now);

  void set_in_use(int unit, bool in_use, double now);
  void record(int unit, std::string_view what, double now, std::string_view detail = {}) const;

  Stage& stage_;
  int subject_;
  const model::Fleet& given_;
  const Columns& columns_;
  Population& vehicles_;
  Site* site_;
  std::vector<Session> sessions_;  // by vehicle

  int at_site() const { return counts_[Session::queued] + counts_[Session::stalled] + counts_[Session::charging]; }

 private:
  void advance(double now);

  std::array<int, 4> counts_{};  // by status; that of `away` means nothing
  int sound_ = 0;
  double since_ = 0;
};

}  // namespace evram::engine
