// A fleet that discharges and charges by time. At less than its charger's full power, a charge takes that much longer.
#pragma once

#include "sim/engine/operations/fleet.hpp"

namespace evram::engine {

class CyclingFleet : public Fleet {
 public:
  CyclingFleet(Stage& stage, int fleet, Site& site);

  void start() override;
  void fire(int slot, double now) override;
  void finished(Session& session, double now) override;

 private:
  void broke(int unit, double now) override;
  void mended(int unit, double now) override;

  int first_slot_;
  model::Band band_;
  Sampler discharge_, charge_;
  Generator discharges_, charges_;
  std::vector<double> left_;  // of its discharge, while it is broken; `never` while it needs charge
};

}  // namespace evram::engine
