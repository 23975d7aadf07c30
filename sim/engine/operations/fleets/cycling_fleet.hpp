// A fleet that discharges and charges by time. At less than its charger's full power, a charge takes that much longer.
#pragma once

#include "sim/engine/operations/fleets/fleet.hpp"

namespace evram::engine {

class CyclingFleet final : public Fleet {
 public:
  CyclingFleet(SimulationContext& context, int fleet, Site& site);

  void start() override;

 private:
  void timer_due(int unit, double now) override;
  void charged(int unit, double now) override;
  void broke(int unit, double now) override;
  void repaired(int unit, double now) override;

  Sampler discharge_, charge_;
  Generator discharge_stream_, charge_stream_;
  std::vector<double> left_;  // of its discharge, while it is broken; `never` while it needs charge
};

}  // namespace evram::engine
