#include "sim/engine/operations/site/equal_sharing.hpp"

#include <algorithm>
#include <numeric>

namespace evram::engine {

EqualSharing::EqualSharing(ChargeClocks& clocks, bool has_own_powers) : greediest_first_(clocks.class_count()) {
  std::iota(greediest_first_.begin(), greediest_first_.end(), 0);
  std::ranges::stable_sort(greediest_first_, std::greater(), [&](int each) { return clocks.wanted(each); });
  if (has_own_powers) own_powers_.emplace(clocks, clocks.wanted(greediest_first_.front()));
}

/// Each port that changes sides moves the level, but never past its own power.
Share EqualSharing::share_with_own_powers(ChargeClocks& clocks, double spare, double now) {
  OwnPowers& own = *own_powers_;
  const auto current = [&] { return level(clocks, spare + own.limited_demand(), own.limited_count()); };
  Share share = current();
  for (; own.least_limited() < share.power; share = current()) own.release_one(clocks, now);
  for (; own.most_content() > share.power; share = current()) own.limit_one(clocks, now);
  return share;
}

}  // namespace evram::engine
