#include "sim/engine/operations/site/ordered_sharing.hpp"

#include <iterator>

namespace evram::engine {
namespace {

void move(ChargeClocks& clocks, int port, int power_class, double now) {
  const double energy = clocks.interrupt(port, now);
  clocks.start(port, power_class, energy, now);
}

}  // namespace

OrderedSharing::OrderedSharing(ChargeClocks& clocks, bool has_own_powers) {
  for (int power_class = 0; power_class < clocks.class_count(); ++power_class) clocks.exempt(power_class);
  if (has_own_powers) clocks.allow_own_powers();
  stopped_class_ = clocks.add_class(0);
  marginal_class_ = clocks.add_class(never);
}

void OrderedSharing::clear() {
  served_.clear();
  unserved_.clear();
  served_demand_ = 0;
  marginal_port_ = -1;
}

void OrderedSharing::add(ChargeClocks& clocks, const Session& session, double energy, double now) {
  const Claim claim{session.rank, session.ticket, session.port, session.power_class, session.wanted};
  if (!unserved_.empty() && *unserved_.begin() < claim) {
    unserved_.insert(claim);
    clocks.start(claim.port, stopped_class_, energy, now);
  } else {
    served_.insert(claim);
    serve(clocks, claim, energy, now);
  }
}

void OrderedSharing::remove(const Session& session) {
  const Claim claim{session.rank, session.ticket};
  if (served_.erase(claim) > 0) {
    served_demand_ -= session.wanted;
  } else {
    unserved_.erase(claim);
  }
  if (session.port == marginal_port_) marginal_port_ = -1;
}

Share OrderedSharing::share(ChargeClocks& clocks, double available, std::vector<int>& moved, double now) {
  const double rounding = least_power + 1e-11 * available;
  while (!served_.empty() && served_demand_ > available + rounding) moved.push_back(stop_last_served(clocks, now));
  if (served_.empty()) served_demand_ = 0;  // so that rounding does not build up
  while (!unserved_.empty() && served_demand_ + unserved_.begin()->wanted <= available + rounding)
    moved.push_back(serve_first_unserved(clocks, now));

  const double spare = available - served_demand_;
  const bool has_marginal = !unserved_.empty() && spare > rounding;
  set_marginal(clocks, has_marginal ? unserved_.begin()->port : -1, moved, now);
  return has_marginal ? Share::of(spare) : Share();
}

void OrderedSharing::serve(ChargeClocks& clocks, const Claim& claim, double energy, double now) {
  served_demand_ += claim.wanted;
  if (claim.power_class == ChargeClocks::own_power) return clocks.start_steady(claim.port, claim.wanted, energy, now);
  clocks.start(claim.port, claim.power_class, energy, now);
}

/// Gives its port.
int OrderedSharing::stop_last_served(ChargeClocks& clocks, double now) {
  const Claim& claim = *unserved_.insert(unserved_.begin(), served_.extract(std::prev(served_.end())));
  served_demand_ -= claim.wanted;
  move(clocks, claim.port, stopped_class_, now);
  return claim.port;
}

/// Gives its port.
int OrderedSharing::serve_first_unserved(ChargeClocks& clocks, double now) {
  const Claim& claim = *served_.insert(served_.end(), unserved_.extract(unserved_.begin()));
  if (claim.port == marginal_port_) marginal_port_ = -1;
  serve(clocks, claim, clocks.interrupt(claim.port, now), now);
  return claim.port;
}

void OrderedSharing::set_marginal(ChargeClocks& clocks, int port, std::vector<int>& moved, double now) {
  if (port == marginal_port_) return;
  if (marginal_port_ >= 0) {
    move(clocks, marginal_port_, stopped_class_, now);
    moved.push_back(marginal_port_);
  }
  marginal_port_ = port;
  if (port < 0) return;
  move(clocks, port, marginal_class_, now);
  moved.push_back(port);
}

}  // namespace evram::engine
