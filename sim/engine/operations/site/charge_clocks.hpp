// When each port's step of charging ends, kept so that a new share of power moves no port's timer.
//
// Ports that want the same power get the same power. So each such power class has one clock, which counts the kWh
// that each member has drawn, and a step ends at a fixed reading of that clock. The clock of a class that gets all it
// wants is driven by time. Those of the other classes are all driven by one shared clock, which runs at their share.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "sim/engine/context.hpp"

namespace evram::engine {

class ChargeClocks {
 public:
  enum Drive { by_time, by_share };

  explicit ChargeClocks(int ports) : class_of_(ports) {}

  /// A class that any port may join.
  int add_class(double wanted) { return add({wanted, 0, port_count()}); }

  /// A class for each port alone, for sessions that want a power of their own. Gives that of port 0.
  int add_private_classes() {
    for (int port = 0; port < port_count(); ++port) add({0, port, 1});
    return class_count() - port_count();
  }

  /// Empties every class, and has it driven by time, at time 0.
  void clear() {
    for (PowerClass& each : classes_) {
      if (each.members > 0) each.ends = Timers(each.capacity);
      each.members = 0;
      each.drive = by_time;
      each.gain = each.wanted;
      each.offset = 0;
    }
    ends_.fill(Timers(class_count()));
    drivers_ = {};
    share_ = 0;
  }

  int port_count() const { return static_cast<int>(class_of_.size()); }
  int class_count() const { return static_cast<int>(classes_.size()); }
  int class_of(int port) const { return class_of_[port]; }
  double wanted(int power_class) const { return classes_[power_class].wanted; }
  int members(int power_class) const { return classes_[power_class].members; }
  Drive drive(int power_class) const { return classes_[power_class].drive; }

  /// What each member draws, in kW.
  double power(int power_class) const { return drive(power_class) == by_time ? wanted(power_class) : share_; }

  /// The reading of its class's clock at which the port's step ends.
  double end_reading(int port) const {
    const PowerClass& own = classes_[class_of_[port]];
    return own.ends.due(port - own.first_port);
  }

  /// The energy that the port has yet to draw in its step, at a time before the next change.
  double left(int port, double time) const {
    const int power_class = class_of_[port];
    return end_reading(port) - reading(classes_[power_class]) - power(power_class) * (time - now());
  }

  /// When the first step ends, if nothing changes.
  double next_time() const {
    const double energy = ends_[by_share].next_time() - drivers_[by_share];
    const double shared = energy <= energy_tolerance ? now() : now() + energy / share_;
    return std::min(ends_[by_time].next_time(), shared);
  }

  /// The port whose step ends, once the clocks have been advanced to `next_time`.
  int next_port() const {
    const Drive first = ends_[by_time].next_time() <= now() ? by_time : by_share;
    const PowerClass& own = classes_[ends_[first].next_slot()];
    return own.first_port + own.ends.next_slot();
  }

  /// All the changes below happen at the time that was last given here.
  void advance(double time) {
    drivers_[by_share] += share_ * (time - now());
    drivers_[by_time] = time;
  }

  /// The port joins a class, to draw so much energy.
  void start(int port, int power_class, double energy) {
    PowerClass& own = classes_[power_class];
    class_of_[port] = power_class;
    ++own.members;
    own.ends.add(port - own.first_port, std::max(0.0, reading(own) + energy));
    reschedule(power_class);
  }

  void stop(int port) {
    PowerClass& own = classes_[class_of_[port]];
    --own.members;
    own.ends.set(port - own.first_port, never);
    reschedule(class_of_[port]);
  }

  /// To another class, with the energy that it has left.
  void move(int port, int power_class) {
    const double energy = left(port, now());
    stop(port);
    start(port, power_class, energy);
  }

  /// The power of each member of the classes that are driven by the share.
  void set_share(double power) { share_ = power; }

  void set_drive(int power_class, Drive drive) {
    PowerClass& own = classes_[power_class];
    const double before = reading(own);
    ends_[own.drive].set(power_class, never);
    own.drive = drive;
    own.gain = drive == by_time ? own.wanted : 1;
    own.offset = before - own.gain * drivers_[drive];
    reschedule(power_class);
  }

  /// Only for an empty class.
  void set_wanted(int power_class, double wanted) {
    PowerClass& own = classes_[power_class];
    own.wanted = wanted;
    own.gain = own.drive == by_time ? wanted : 1;
    own.offset = 0;
  }

 private:
  struct PowerClass {
    double wanted;             // kW, by each member
    int first_port, capacity;  // the ports that may join
    Timers ends{capacity};     // readings, by port
    int members = 0;
    Drive drive = by_time;
    double gain = 0, offset = 0;  // its clock reads offset + gain * driver
  };

  double now() const { return drivers_[by_time]; }
  double reading(const PowerClass& own) const { return own.offset + own.gain * drivers_[own.drive]; }

  int add(const PowerClass& power_class) {
    classes_.push_back(power_class);
    return class_count() - 1;
  }

  void reschedule(int power_class) {
    const PowerClass& own = classes_[power_class];
    if (own.drive == by_share)
      return ends_[by_share].set(power_class, std::max(0.0, own.ends.next_time() - own.offset));
    const double energy = own.ends.next_time() - reading(own);
    ends_[by_time].set(power_class, energy <= energy_tolerance ? now() : now() + energy / own.gain);
  }

  std::vector<PowerClass> classes_;
  std::vector<int> class_of_;        // by port
  std::array<double, 2> drivers_{};  // by drive: the time, and the shared clock in kWh
  double share_ = 0;

  /// By drive, and then by class: what the driver will read when the class's first step ends.
  std::array<Timers, 2> ends_{Timers(), Timers()};
};

}  // namespace evram::engine
