// A fleet whose batteries step down and up a ladder of levels.
#pragma once

#include "sim/engine/operations/fleet.hpp"

namespace evram::engine {

class LadderFleet : public Fleet {
 public:
  LadderFleet(Stage& stage, int fleet, Site& site);

  void start() override;
  void note(const Mark& mark) override;
  void fire(int slot, double now) override;
  void finished(Session& session, double now) override;
  double wanted_energy(const Session& session) const override;
  void reached(Session& session, double now) override;

 private:
  struct Vehicle {
    int level = 0, mode = 0;
    bool needs_charge = false;
    std::vector<double> rungs;  // the energy at which each level is reached, in the charge in hand
  };

  void broke(int unit, double now) override;
  void mended(int unit, double now) override;
  void go_on(int unit, double now);
  void set_level(int unit, int level, double now);

  /// Down a level, up a level, and to each mode.
  std::array<double, 2 + model::Ladder::mode_count> rates(const Vehicle& vehicle) const;

  const model::Ladder& ladder_;
  int first_slot_;
  model::Band band_;
  Sampler unit_time_{model::Exponential{1}};
  Generator generator_;
  std::vector<Vehicle> states_;
  std::vector<Level> at_level_;
};

}  // namespace evram::engine
