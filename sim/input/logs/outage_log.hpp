// A log of power cuts.
#pragma once

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

struct Outage {
  double start;  // hours since the log's first outage began
  double end;
  double customers = 1;
};

/// Whose supply the rows describe.
enum class OutageRows {
  one_site,   // all are merged where they overlap or touch
  by_column,  // those with one value in the column of the role `by` are merged
  customers,  // none is merged, and each has its number of customers
};

struct OutageLog {
  std::vector<Outage> outages;  // at least one, each longer than 0, in order of start
  double origin = 0;            // the first start, in seconds since 1970 on the log's clock
  double hours = 0;             // from there to the last end
  int sites = 1;
  Notes notes;
};

/// The roles are start, end, duration, by and customers.
OutageLog read_outage_log(const std::filesystem::path& file, const LogOptions& options,
                          OutageRows rows = OutageRows::one_site);

}  // namespace evram::input
