#include "sim/output/text/missed_duties.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace evram::output {

std::string most_missed(std::vector<MissedDuty> duties, const std::function<std::string(double)>& amount_text) {
  constexpr std::size_t most_named = 5;
  std::ranges::stable_sort(duties, std::greater(), &MissedDuty::amount);
  std::vector<std::string> phrases;
  for (std::size_t i = 0; i < std::min(duties.size(), most_named); ++i)
    phrases.push_back(fmt::format("{} ({})", duties[i].name, amount_text(duties[i].amount)));
  if (duties.size() > most_named) phrases.push_back(fmt::format("and {} more", duties.size() - most_named));
  return fmt::format("{}", fmt::join(phrases, ", "));
}

}  // namespace evram::output
