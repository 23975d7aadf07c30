// Stations that are judged together, year by year, under the US and UK rules on uptime.
#pragma once

#include <vector>

#include "sim/engine/context.hpp"

namespace evram::engine {

class Network {
 public:
  /// `stations` are places in the island.
  Network(SimulationContext& context, const std::vector<int>& stations, int timer);

  void start();

  /// A year begins or ends.
  void turn_year(double now);

 private:
  /// In hours since time 0.
  struct Reading {
    double powered = 0;
    std::vector<double> at_fault;  // by port
  };

  void set_timer();
  Reading read(int station, double now) const;
  void judge(int station, const Reading& before, const Reading& after, double average) const;

  SimulationContext* context_;
  std::vector<int> stations_;
  std::vector<Reading> readings_;  // when the year began; empty before the first
  int timer_, years_left_ = 0;
};

}  // namespace evram::engine
