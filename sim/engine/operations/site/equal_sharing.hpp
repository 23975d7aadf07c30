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

  /// The share at which the clocks are to run. `spare` is what the supply could give beyond the demand, in kW.
  Share share(ChargeClocks& clocks, double spare, double now) {
    if (own_powers_) [[unlikely]]
      return share_with_own_powers(clocks, spare, now);
    return level(clocks, spare, 0);
  }

 private:
  /// The most that a port may take. So many ports are limited to it already, and `spare` is what is left for them if
  /// all the others get what they want. Classes join them from the greediest down, until it is enough.
  /// The greediest joins unasked, which saves a branch: its clock never runs faster than it wants.
  Share level(const ChargeClocks& clocks, double spare, double limited) const {
    auto next = greediest_first_.begin();
    do {
      spare += clocks.members(*next) * clocks.wanted(*next);
      limited += clocks.members(*next);
      ++next;
    } while (next != greediest_first_.end() && clocks.wanted(*next) * limited > spare);
    if (spare > least_power) [[likely]]
      return Share::of(spare, limited);
    return limited == 0 && spare >= 0 ? Share{never, 0} : Share();
  }

  Share share_with_own_powers(ChargeClocks& clocks, double spare, double now);

  std::vector<int> greediest_first_;  // classes
  std::optional<OwnPowers> own_powers_;
};

}  // namespace evram::engine
