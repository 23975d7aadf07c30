#include "sim/engine/operations/site/own_powers.hpp"

namespace evram::engine {

OwnPowers::OwnPowers(ChargeClocks& clocks, double most)
    : limited_class_(clocks.add_class(most)), wanted_(clocks.port_count()) {
  clocks.allow_own_powers();
}

void OwnPowers::clear() {
  content_ = Deadlines(static_cast<int>(wanted_.size()));
  limited_ = content_;
  content_count_ = 0;
  content_demand_ = 0;
}

/// No content port may want more than a limited one.
void OwnPowers::add(ChargeClocks& clocks, const Session& session, double energy, double now) {
  wanted_[session.port] = session.wanted;
  if (session.wanted < least_limited()) {
    start_content(clocks, session.port, energy, now);
  } else {
    start_limited(clocks, session.port, energy, now);
  }
}

void OwnPowers::remove(int port) {
  if (content_.due(port) == never) return limited_.cancel(port);
  content_.cancel(port);
  --content_count_;
  content_demand_ = content_count_ > 0 ? content_demand_ - wanted_[port] : 0;  // so that rounding does not build up
}

void OwnPowers::release_one(ChargeClocks& clocks, double now) {
  const int port = limited_.next_slot();
  remove(port);
  start_content(clocks, port, clocks.interrupt(port, now), now);
}

void OwnPowers::limit_one(ChargeClocks& clocks, double now) {
  const int port = content_.next_slot();
  remove(port);
  start_limited(clocks, port, clocks.interrupt(port, now), now);
}

void OwnPowers::start_content(ChargeClocks& clocks, int port, double energy, double now) {
  content_.set(port, 1 / wanted_[port]);
  ++content_count_;
  content_demand_ += wanted_[port];
  clocks.start_steady(port, wanted_[port], energy, now);
}

void OwnPowers::start_limited(ChargeClocks& clocks, int port, double energy, double now) {
  limited_.set(port, wanted_[port]);
  clocks.start(port, limited_class_, energy, now);
}

}  // namespace evram::engine
