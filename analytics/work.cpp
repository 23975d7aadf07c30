#include "analytics/work.hpp"

#include <fmt/core.h>

namespace evram::analytics {

void Work::require(double cost, std::string_view task) const {
  if (!affords(cost)) throw Unsolved(fmt::format("{} needs more work than the budget allows", task));
}

}  // namespace evram::analytics
