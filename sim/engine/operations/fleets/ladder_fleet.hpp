// A fleet whose batteries step down and up a ladder of levels.
#pragma once

#include "sim/engine/operations/fleets/fleet.hpp"

namespace evram::engine {

class LadderFleet final : public Fleet {
 public:
  LadderFleet(SimulationContext& context, int fleet, Site& site);

  void start() override;
  void observe(const ObservationTime& observation) override;
  double reached_milestone(const Session& session, double now) override;

 private:
  struct Vehicle {
    int level = 0, mode = 0;
    bool needs_charge = false;
    std::vector<double> rungs;  // the energy at which each level is reached, in its present charge

    double next_rung() const { return level > 0 ? rungs[level - 1] : never; }
  };

  /// What a vehicle in service can do next. The last stands for a switch to each mode in turn.
  enum Move { falls, rises, switches };
  using Rates = std::array<double, switches + model::Ladder::mode_count>;

  void timer_due(int unit, double now) override;
  void charged(int unit, double now) override;
  void broke(int unit, double now) override;
  void repaired(int unit, double now) override;

  Rates rates(const Vehicle& vehicle) const;
  void schedule_move(int unit, double now);
  void draw_charge(int unit);
  void climb(int unit, double stored, double now);
  void set_level(int unit, int level, double now);

  const model::Ladder* ladder_;
  Sampler unit_time_{model::Exponential{1}};
  Generator generator_;
  std::vector<Vehicle> states_;
  std::vector<TimeWeightedSum> at_level_;
};

}  // namespace evram::engine
