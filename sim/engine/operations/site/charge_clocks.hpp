// When each port's step of charging ends, kept so that a new share of power moves no port's timer.
//
// Ports that want the same power get the same power. So each such power class has one clock, which counts the kWh
// that each member has drawn, and a step ends at a fixed reading of that clock. A new share changes only the rates of
// a few clocks, however many ports there are.
#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "sim/engine/context.hpp"
#include "sim/engine/core/deadlines.hpp"

namespace evram::engine {

/// Less than this, in kW, counts as no power.
inline constexpr double least_power = 1e-9;

/// A power for each port, with its reciprocal so that the clocks need not divide.
struct Share {
  double power = 0;     // kW
  double pace = never;  // hours for each kWh

  /// `total` kW among so many ports.
  static Share of(double total, double ports = 1) { return {total / ports, ports / total}; }
};

class ChargeClocks {
 public:
  /// In place of a class, for a session that wants a power of its own.
  static constexpr int own_power = -1;

  explicit ChargeClocks(int ports) : ports_(ports) {}

  // Before the first replication.

  /// Its members draw the share, up to `wanted` kW.
  int add_class(double wanted) {
    clocks_.push_back({.most = Share::of(wanted)});
    return class_count() - 1;
  }

  /// From now on the class's members draw what they want, whatever the share.
  void exempt(int power_class) { clocks_[power_class].is_exempt = true; }

  /// Adds the clock that `start_steady` needs.
  void allow_own_powers() {
    steady_clock_ = add_class(steady_rate);
    exempt(steady_clock_);
  }

  /// Empties every class, at time 0.
  void clear() {
    for (Clock& clock : clocks_)
      clock = {.most = clock.most, .is_exempt = clock.is_exempt, .ends = Deadlines(port_count())};
    since_ = 0;
  }

  int port_count() const { return static_cast<int>(ports_.size()); }
  int class_count() const { return static_cast<int>(clocks_.size()); }
  int class_of(int port) const { return ports_[port].clock; }
  double wanted(int power_class) const { return clocks_[power_class].most.power; }
  double members(int power_class) const { return clocks_[power_class].members; }

  /// What each member draws, in kW.
  double power(int power_class) const { return clocks_[power_class].rate; }

  /// The reading of its class's clock at which the port's step ends.
  double end_reading(int port) const { return clocks_[class_of(port)].ends.due(port); }

  /// The energy that the port has yet to draw in its step.
  double left(int port, double now) const {
    return std::max(0.0, end_reading(port) - reading(clocks_[class_of(port)], now)) * ports_[port].scale;
  }

  // When the first step ends, and at which port, as of the last `run`.
  double next_time() const { return next_time_; }
  int next_port() const { return next_port_; }

  // Any of these changes must be followed by `run`, at the same time.

  /// The port joins a class, to draw so much energy.
  void start(int port, int power_class, double energy, double now) {
    Clock& clock = clocks_[power_class];
    ports_[port] = {1, power_class};
    ++clock.members;
    clock.ends.set(port, reading(clock, now) + energy);
  }

  /// The port draws a power of its own, whatever the share. Such ports have one clock together, which follows time.
  void start_steady(int port, double power, double energy, double now) {
    const double scale = power / steady_rate;
    start(port, steady_clock_, energy / scale, now);
    ports_[port].scale = scale;
  }

  /// Stops `next_port`, whose step has ended. Gives the hours until the next in its class would, at the same power.
  double stop_next() {
    Clock& clock = *next_clock_;
    const double ended = clock.ends.next_time();
    const double pace = 1 / clock.rate;
    stop(clock, next_port_);
    return (clock.ends.next_time() - ended) * pace;
  }

  /// Stops the port, and gives the energy with which to start it elsewhere.
  double interrupt(int port, double now) {
    const double energy = left(port, now);
    stop(clocks_[class_of(port)], port);
    return energy;
  }

  /// Runs the clocks from now on at this share. `IsPlain` is quicker, but only for a share above 0 and no exempt class.
  template <bool IsPlain>
  void run(Share share, double now) {
    const double hours = now - since_;
    double least_wait = never;
    Clock* first = clocks_.data();
    for (Clock& clock : clocks_) {
      clock.reading += clock.rate * hours;
      const bool is_exempt = !IsPlain && clock.is_exempt;
      clock.rate = is_exempt ? clock.most.power : lesser(share.power, clock.most.power);
      const double pace = is_exempt ? clock.most.pace : greater(share.pace, clock.most.pace);
      const double energy = clock.ends.next_time() - clock.reading;
      const double wait = !IsPlain && energy <= energy_tolerance ? 0 : energy * pace;
      first = wait < least_wait ? &clock : first;
      least_wait = lesser(least_wait, wait);
    }
    since_ = now;
    next_time_ = now + least_wait;
    if (least_wait * first->rate <= energy_tolerance) [[unlikely]]
      next_time_ = now;
    next_clock_ = first;
    next_port_ = first->ends.next_slot();
  }

 private:
  static constexpr double steady_rate = 1024;  // any would do; this one scales without rounding, and is like a power

  struct Clock {
    Share most;  // that a member wants
    bool is_exempt = false;
    double rate = 0;
    double reading = 0;  // at the last `run`
    double members = 0;
    Deadlines ends;  // readings, by port
  };

  struct Port {
    double scale = 1;  // kWh for each unit of its clock
    int clock = 0;
  };

  static void stop(Clock& clock, int port) {
    assert(clock.members > 0);
    --clock.members;
    clock.ends.cancel(port);
  }

  double reading(const Clock& clock, double now) const { return clock.reading + clock.rate * (now - since_); }

  std::vector<Clock> clocks_;
  std::vector<Port> ports_;
  int steady_clock_ = -1;
  double since_ = 0;
  double next_time_ = never;
  Clock* next_clock_ = nullptr;
  int next_port_ = 0;
};

}  // namespace evram::engine
