// The energy that sessions wanted, within the site limit, and that the station's supply could not give at the time.
#pragma once

#include <algorithm>
#include <vector>

#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

/// Every session lacks the same share of what it wants, so one clock serves all. A session counts for no more than
/// the energy that it came for.
class UnservedEnergy {
 public:
  /// The share that is lacking from now on.
  void set_lack(double share, double now) {
    clock_ = reading(now);
    since_ = now;
    lack_ = share;
  }

  /// `energy` is what it has to draw in all.
  void open(const Session& session, double energy) {
    if (session.id >= std::ssize(accounts_)) accounts_.resize(session.id + 1);
    accounts_[session.id].allowance = energy;
  }

  void begin_step(const Session& session, double now) { accounts_[session.id].reading = reading(now); }

  /// Counts what a plugged session has lacked since its step began, or since it was last settled.
  void settle(const Session& session, double now) {
    Account& account = accounts_[session.id];
    const double lacked = std::min(account.allowance, session.wanted * (reading(now) - account.reading));
    account.allowance -= lacked;
    account.reading = reading(now);
    total_ += lacked;
  }

  double total() const { return total_; }
  void forget_total() { total_ = 0; }

 private:
  struct Account {
    double allowance = 0, reading = 0;
  };

  double reading(double now) const { return clock_ + lack_ * (now - since_); }

  std::vector<Account> accounts_;  // by session
  double clock_ = 0, since_ = 0, lack_ = 0;
  double total_ = 0;
};

}  // namespace evram::engine
