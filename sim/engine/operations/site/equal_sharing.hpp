// Power sharing in which all ports get the same, and what one cannot take goes to the others.
#pragma once

#include <optional>
#include <vector>

#include "sim/engine/operations/site/charge_clocks.hpp"
#include "sim/engine/operations/site/own_powers.hpp"
#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

class EqualSharing {
 public:
  /// Once the charging policy has made its classes.
  EqualSharing(ChargeClocks& clocks, bool has_own_powers);
  EqualSharing() = default;

  void clear() {
    if (own_powers_) own_powers_->clear();
  }

  /// The session begins a step, in which it draws `energy`.
  void add(ChargeClocks& clocks, const Session& session, double energy, double now) {
    if (session.power_class == ChargeClocks::own_power) return own_powers_->add(clocks, session, energy, now);
    clocks.start(session.port, session.power_class, energy, now);
  }

  /// Its step has ended, or been interrupted.
  void remove(const Session& session) {
    if (session.power_class == ChargeClocks::own_power) own_powers_->remove(session.port);
  }

  /// The share at which the clocks are to run, when so many ports want `demand` kW and may draw `available`.
  Share share(ChargeClocks& clocks, int ports, double demand, double available, double now) {
    if (own_powers_) return share_with_own_powers(clocks, ports, available, now);
    return among_classes(clocks, ports, demand, available);
  }

  /// The same, where no port has a power of its own.
  Share among_classes(const ChargeClocks& clocks, int ports, double demand, double available) const {
    if (modest_first_.empty()) [[likely]]
      return divide(available, ports);
    return demand <= available ? any_share : level(clocks, ports, available);
  }

 private:
  static constexpr Share any_share{never, 0};

  /// The most that a port may take. Classes that want less than an equal part get all that they want, and the others
  /// divide the rest. The greediest need not be asked, since its clock never runs faster than it wants.
  Share level(const ChargeClocks& clocks, double ports, double available) const {
    for (const int power_class : modest_first_) {
      if (clocks.wanted(power_class) * ports > available) break;
      available -= clocks.wanted(power_class) * clocks.members(power_class);
      ports -= clocks.members(power_class);
    }
    return divide(available, ports);
  }

  static Share divide(double available, double ports) {
    if (ports == 0) [[unlikely]]
      return any_share;
    return Share::of(available, ports);
  }

  Share share_with_own_powers(ChargeClocks& clocks, int ports, double available, double now);

  std::vector<int> modest_first_;  // all classes but the greediest
  std::optional<OwnPowers> own_powers_;
};

}  // namespace evram::engine
