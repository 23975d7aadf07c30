// The sentences under a table: where the lost time goes, the verdict, and what has no exact value.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// For one fleet, or study::all_subjects. Empty if nothing is lost or the shares are not known.
std::string lost_time_line(const study::Outcome& outcome, int fleet);

/// Empty unless the station has its own power, and outages were seen.
std::string outages_line(const study::Outcome& outcome, int station);

std::string verdict_line(std::span<const study::Outcome> outcomes);

/// Gives each reason for a missing exact value a number, to stand in the table.
class Footnotes {
 public:
  std::string mark(const std::string& reason);
  std::vector<std::string> lines() const;

 private:
  std::vector<std::string> reasons_;
};

}  // namespace evram::output
