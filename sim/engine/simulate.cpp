#include "sim/engine/simulate.hpp"

#include "sim/engine/counted/counted.hpp"
#include "sim/engine/independent/independent.hpp"
#include "sim/engine/operations/island.hpp"
#include "sim/engine/tracked/tracked.hpp"

namespace evram::engine {

void simulate(std::span<const Job> jobs, ProgressReporter& reporter) {
  if (jobs.empty()) return;
  switch (jobs.front().island->path) {
    case Path::tracked: return simulate_tracked(jobs, reporter);
    case Path::counted: return simulate_counted(jobs, reporter);
    case Path::operations: return simulate_operations(jobs, reporter);
    case Path::independent: return simulate_independent(jobs, reporter);
  }
}

int jobs_at_once(Path path) { return path == Path::counted ? counted_lanes : 1; }

}  // namespace evram::engine
