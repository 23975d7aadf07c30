// Under equal sharing, the ports that each want a power of their own, such as visitors with a stay and an energy.
#pragma once

#include <vector>

#include "sim/engine/operations/site/charge_clocks.hpp"
#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

/// Those that want less than the share are content, and draw steadily. The others are limited to it, and so make up
/// one class. A new share costs only as much as the ports that change sides.
class OwnPowers {
 public:
  /// No port wants more than `most`.
  OwnPowers(ChargeClocks& clocks, double most);

  void clear();
  void add(ChargeClocks& clocks, const Session& session, double energy, double now);
  void remove(int port);

  int content_count() const { return content_count_; }
  double content_demand() const { return content_demand_; }

  // What the port on each side wants that is nearest to the other side.
  double least_limited() const { return limited_.next_time(); }
  double most_content() const { return content_.next_time() == never ? 0 : wanted_[content_.next_slot()]; }

  // Moves that port across.
  void release_one(ChargeClocks& clocks, double now);
  void limit_one(ChargeClocks& clocks, double now);

 private:
  void start_content(ChargeClocks& clocks, int port, double energy, double now);
  void start_limited(ChargeClocks& clocks, int port, double energy, double now);

  int limited_class_;
  std::vector<double> wanted_;   // by port
  Deadlines limited_, content_;  // ports, by what they want and by its reciprocal
  int content_count_ = 0;
  double content_demand_ = 0;
};

}  // namespace evram::engine
