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
    is_flowing_ = true;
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

  /// Gives the share at which the clocks are to run, when the ports want `demand` kW and may draw `available`. Adds to `moved` the ports that may have changed class, or have
  /// stopped or started.
  Share share(ChargeClocks& clocks, double available, double demand, std::vector<int>& moved, double now) {
    if (is_flowing_ != (available > least_power)) [[unlikely]]
      switch_flow(clocks, moved);
    const double spare = is_flowing_ ? available - demand : -never;
    if (own_powers_) [[unlikely]]
      return share_with_own_powers(clocks, spare, now);
    return level(clocks, spare, 0);
  }

  /// Whether a port that has a session draws power.
  bool is_flowing(const ChargeClocks& /*clocks*/, int /*port*/) const { return is_flowing_; }

 private:
  static constexpr double least_power = 1e-9;  // kW

  /// The most that a port may take. So many ports are limited to it already, and `spare` is what is left for them if
  /// all the others get what they want. Classes join them from the greediest down, until it is enough.
  Share level(const ChargeClocks& clocks, double spare, double limited) const {
    for (const int power_class : greediest_first_) {
      const double wanted = clocks.wanted(power_class);
      if (wanted * limited <= spare) break;
      spare += clocks.members(power_class) * wanted;
      limited += clocks.members(power_class);
    }
    if (spare < 0) return {};
    return limited > 0 ? Share::of(spare, limited) : Share{never, 0};
  }

  Share share_with_own_powers(ChargeClocks& clocks, double spare, double now);
  void switch_flow(const ChargeClocks& clocks, std::vector<int>& moved);

  std::vector<int> greediest_first_;  // classes
  std::optional<OwnPowers> own_powers_;
  bool is_flowing_ = true;
};

}  // namespace evram::engine
