// Stations that are judged together, year by year, under the US and UK rules on uptime.
#pragma once

#include <vector>

#include "sim/engine/operations/stage.hpp"

namespace evram::engine {

class Network : public Actor {
 public:
  /// `stations` are places in the island.
  Network(Stage& stage, const std::vector<int>& stations);

  void start();

  /// A year begins or ends.
  void fire(int slot, double now) override;

 private:
  /// In hours since time 0.
  struct Reading {
    double powered = 0;
    std::vector<double> at_fault;  // by port
  };

  Reading read(int station, double now) const;
  void judge(int station, const Reading& before, const Reading& after, double average) const;

  Stage& stage_;
  std::vector<int> stations_;
  std::vector<Reading> readings_;  // when the year began; empty before the first
  int slot_, years_left_ = 0;
};

}  // namespace evram::engine
