// A column of times or distances to failure, some of which may be censored.
#pragma once

#include "analytics/lifetimes.hpp"
#include "sim/input/logs/life_status.hpp"

namespace evram::input {

struct LifeLog {
  std::vector<analytics::Lifetime> lifetimes;
  std::string unit;  // the option's, or else the header's; it need not be a known one, as with "cycles"
  Notes notes;
};

/// The roles are time, status and count.
LifeLog read_life_log(const std::filesystem::path& file, const LogOptions& options, const StatusValues& status = {});

/// Reads the times for a law that draws from them: in hours, each above 0, and sorted. A censored time is refused,
/// since it is only a lower bound.
std::vector<double> read_observed_times(const std::filesystem::path& file, const LogOptions& options, Notes& notes);

}  // namespace evram::input
