// Power sharing in which all ports get the same, and what one cannot take goes to the others.
#pragma once

#include <vector>

#include "sim/engine/operations/site/charge_clocks.hpp"
#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

/// Classes that want less than the share are content, and the others are limited to it. A change of the share costs
/// only as much as the classes that cross from one side to the other.
class EqualSharing {
 public:
  /// After the clocks have been cleared.
  void clear(ChargeClocks& clocks) {
    content_ = limited_ = EventQueue(clocks.class_count());
    filed_.assign(clocks.class_count(), false);
    most_content_ = content_demand_ = 0;
    least_limited_ = never;
    limited_ports_ = 0;
    is_flowing_ = true;
  }

  /// The session begins a step, in which it draws `energy`.
  void add(ChargeClocks& clocks, const Session& session, int power_class, double energy) {
    if (!filed_[power_class] || clocks.wanted(power_class) != session.wanted)
      refile(clocks, power_class, session.wanted);
    clocks.start(session.port, power_class, energy);
    count(clocks, power_class, 1);
  }

  void remove(ChargeClocks& clocks, const Session& session) {
    count(clocks, clocks.class_of(session.port), -1);
    clocks.stop(session.port);
  }

  /// Shares out up to `available` kW. Adds to `moved` the ports that may have changed class, or stopped or started.
  void share(ChargeClocks& clocks, double available, std::vector<int>& moved) {
    while (least_limited_ != never && least_limited_ * limited_ports_ <= available - content_demand_)
      cross(clocks, limited_.next_slot(), ChargeClocks::by_time);
    while (most_content_ > 0 && most_content_ * limited_ports_ > available - content_demand_)
      cross(clocks, content_.next_slot(), ChargeClocks::by_share);
    clocks.set_share(limited_ports_ > 0 ? std::max(0.0, available - content_demand_) / limited_ports_ : 0);
    if (is_flowing_ == (available > least_power)) return;
    is_flowing_ = !is_flowing_;
    for (int port = 0; port < clocks.port_count(); ++port) moved.push_back(port);
  }

  /// Whether a port that has a session draws power.
  bool is_flowing(const ChargeClocks& /*clocks*/, int /*port*/) const { return is_flowing_; }

 private:
  static constexpr double least_power = 1e-9;  // kW

  void count(const ChargeClocks& clocks, int power_class, int ports) {
    if (clocks.drive(power_class) == ChargeClocks::by_time) {
      content_demand_ += ports * clocks.wanted(power_class);
    } else {
      limited_ports_ += ports;
    }
  }

  void cross(ChargeClocks& clocks, int power_class, ChargeClocks::Drive drive);
  void refile(ChargeClocks& clocks, int power_class, double wanted);

  // The classes on each side, with the one nearest to the other side first.
  EventQueue content_{0}, limited_{0};
  std::vector<char> filed_;                          // by class: whether it is on a side yet
  double most_content_ = 0, least_limited_ = never;  // what those two want

  double content_demand_ = 0;
  int limited_ports_ = 0;
  bool is_flowing_ = true;
};

}  // namespace evram::engine
