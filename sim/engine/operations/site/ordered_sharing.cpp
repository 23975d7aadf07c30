#include "sim/engine/operations/site/ordered_sharing.hpp"

#include <iterator>

namespace evram::engine {

OrderedSharing::OrderedSharing(ChargeClocks& clocks)
    : stopped_class_(clocks.add_class(0)), marginal_class_(clocks.add_class(1)) {}

void OrderedSharing::clear(ChargeClocks& clocks) {
  clocks.set_drive(marginal_class_, ChargeClocks::by_share);
  served_.clear();
  unserved_.clear();
  served_demand_ = 0;
  marginal_port_ = -1;
}

void OrderedSharing::add(ChargeClocks& clocks, const Session& session, int power_class, double energy) {
  if (clocks.wanted(power_class) != session.wanted) clocks.set_wanted(power_class, session.wanted);
  const Claim claim{session.rank, session.ticket, session.port, power_class, session.wanted};
  if (!unserved_.empty() && *unserved_.begin() < claim) {
    unserved_.insert(claim);
    clocks.start(claim.port, stopped_class_, energy);
    return;
  }
  served_.insert(claim);
  served_demand_ += claim.wanted;
  clocks.start(claim.port, power_class, energy);
}

void OrderedSharing::remove(ChargeClocks& clocks, const Session& session) {
  const Claim claim{session.rank, session.ticket};
  if (served_.erase(claim) > 0) {
    served_demand_ -= session.wanted;
  } else {
    unserved_.erase(claim);
  }
  if (session.port == marginal_port_) marginal_port_ = -1;
  clocks.stop(session.port);
}

void OrderedSharing::share(ChargeClocks& clocks, double available, std::vector<int>& moved) {
  const double rounding = 1e-9 + 1e-11 * available;
  while (!served_.empty() && served_demand_ > available + rounding) moved.push_back(stop_last_served(clocks));
  if (served_.empty()) served_demand_ = 0;  // so that rounding does not build up
  while (!unserved_.empty() && served_demand_ + unserved_.begin()->wanted <= available + rounding)
    moved.push_back(serve_first_unserved(clocks));

  const double spare = available - served_demand_;
  const bool has_marginal = !unserved_.empty() && spare > rounding;
  set_marginal(clocks, has_marginal ? unserved_.begin()->port : -1, moved);
  clocks.set_share(has_marginal ? spare : 0);
}

/// Gives its port.
int OrderedSharing::stop_last_served(ChargeClocks& clocks) {
  const Claim& claim = *unserved_.insert(unserved_.begin(), served_.extract(std::prev(served_.end())));
  served_demand_ -= claim.wanted;
  clocks.move(claim.port, stopped_class_);
  return claim.port;
}

/// Gives its port.
int OrderedSharing::serve_first_unserved(ChargeClocks& clocks) {
  const Claim& claim = *served_.insert(served_.end(), unserved_.extract(unserved_.begin()));
  served_demand_ += claim.wanted;
  if (claim.port == marginal_port_) marginal_port_ = -1;
  clocks.move(claim.port, claim.power_class);
  return claim.port;
}

void OrderedSharing::set_marginal(ChargeClocks& clocks, int port, std::vector<int>& moved) {
  if (port == marginal_port_) return;
  if (marginal_port_ >= 0) {
    clocks.move(marginal_port_, stopped_class_);
    moved.push_back(marginal_port_);
  }
  marginal_port_ = port;
  if (port < 0) return;
  clocks.move(port, marginal_class_);
  moved.push_back(port);
}

}  // namespace evram::engine
