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

  void charger_changed(int station, int port, bool up, double now);

  /// A year begins or ends.
  void fire(int slot, double now) override;

 private:
  struct Port {
    double hours = 0;  // at fault this year: down, but not for planned work
    double since = never;
  };
  struct Member {
    int station, subject;
    std::vector<Port> ports;
  };

  double powered_hours(double now) const;
  double* sums_of(const Member& member) const;
  void judge(Member& member, bool network_misses) const;

  Stage& stage_;
  std::vector<Member> members_;
  double ports_ = 0;
  int slot_, years_left_ = 0;
  double powered_before_ = 0;
};

}  // namespace evram::engine
