// The duties that are missed most, as a phrase.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace evram::output {

struct MissedDuty {
  std::string name;
  double amount;
};

/// Returns, for example, "night (12 %), early (3 %), and 4 more". `amount_text` writes the part in brackets.
std::string most_missed(std::vector<MissedDuty> duties, const std::function<std::string(double)>& amount_text);

}  // namespace evram::output
