#include "sim/engine/operations/site/equal_sharing.hpp"

namespace evram::engine {

/// Puts the class, with its members, on the side that has this drive.
void EqualSharing::cross(ChargeClocks& clocks, int power_class, ChargeClocks::Drive drive) {
  const int members = clocks.members(power_class);
  count(clocks, power_class, -members);
  clocks.set_drive(power_class, drive);
  count(clocks, power_class, members);

  const double wanted = clocks.wanted(power_class);
  const bool is_content = drive == ChargeClocks::by_time;
  content_.set(power_class, is_content ? 1 / wanted : never);
  limited_.set(power_class, is_content ? never : wanted);
  least_limited_ = limited_.next_time();
  most_content_ = content_.next_time() == never ? 0 : clocks.wanted(content_.next_slot());
  if (most_content_ == 0) content_demand_ = 0;  // so that rounding does not build up
}

/// For an empty class that is new, or wants another power than before. No content class may want more than a limited.
void EqualSharing::refile(ChargeClocks& clocks, int power_class, double wanted) {
  filed_[power_class] = true;
  clocks.set_wanted(power_class, wanted);
  cross(clocks, power_class, wanted < least_limited_ ? ChargeClocks::by_time : ChargeClocks::by_share);
}

}  // namespace evram::engine
