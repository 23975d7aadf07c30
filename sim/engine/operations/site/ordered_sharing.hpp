// Power sharing in the order of service: each port gets all that it wants, until none is left.
#pragma once

#include <cstdint>
#include <set>
#include <tuple>
#include <vector>

#include "sim/engine/operations/site/charge_clocks.hpp"
#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

/// The served ports run in their own classes. The first of the others is the marginal port, which gets what is left
/// as the only one that follows the share; and the rest stand still.
class OrderedSharing {
 public:
  OrderedSharing(ChargeClocks& clocks, bool has_own_powers);

  void clear();
  void add(ChargeClocks& clocks, const Session& session, double energy, double now);
  void remove(const Session& session);

  /// The share at which the clocks are to run. Adds to `moved` the ports that change class.
  Share share(ChargeClocks& clocks, double available, std::vector<int>& moved, double now);
  bool is_flowing(const ChargeClocks& clocks, int port) const { return clocks.class_of(port) != stopped_class_; }

 private:
  struct Claim {
    double rank;
    std::int64_t ticket;
    int port, power_class;
    double wanted;

    bool operator<(const Claim& other) const { return std::tie(rank, ticket) < std::tie(other.rank, other.ticket); }
  };

  void serve(ChargeClocks& clocks, const Claim& claim, double energy, double now);
  int stop_last_served(ChargeClocks& clocks, double now);
  int serve_first_unserved(ChargeClocks& clocks, double now);
  void set_marginal(ChargeClocks& clocks, int port, std::vector<int>& moved, double now);

  int stopped_class_, marginal_class_;
  std::set<Claim> served_, unserved_;
  double served_demand_ = 0;
  int marginal_port_ = -1;  // if there is none
};

}  // namespace evram::engine
