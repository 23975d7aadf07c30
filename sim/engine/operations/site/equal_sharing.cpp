#include "sim/engine/operations/site/equal_sharing.hpp"

#include <algorithm>
#include <numeric>

namespace evram::engine {

EqualSharing::EqualSharing(ChargeClocks& clocks, bool has_own_powers) : modest_first_(clocks.class_count()) {
  std::iota(modest_first_.begin(), modest_first_.end(), 0);
  std::ranges::stable_sort(modest_first_, {}, [&](int each) { return clocks.wanted(each); });
  if (has_own_powers) own_powers_.emplace(clocks, clocks.wanted(modest_first_.back()));
  modest_first_.pop_back();
}

/// Each port that changes sides raises the level, but never past its own power.
Share EqualSharing::share_with_own_powers(ChargeClocks& clocks, int ports, double available, double now) {
  OwnPowers& own = *own_powers_;
  const auto current = [&] {
    const double left = available - own.content_demand();
    return left < 0 ? Share() : level(clocks, ports - own.content_count(), left);
  };
  Share share = current();
  for (; own.least_limited() < share.power; share = current()) own.release_one(clocks, now);
  for (; own.most_content() > share.power; share = current()) own.limit_one(clocks, now);
  return share;
}

}  // namespace evram::engine
