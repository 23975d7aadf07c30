// Running to a precision, in stages. A stage's length depends only on the results of the stage before, so a run stops
// after the same replication whatever its threads, ranks or interruptions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/model/question.hpp"
#include "sim/study/estimate.hpp"

namespace evram::study {

/// How near a run has come to one target of precision.
struct Attainment {
  model::Precision target;
  double half_width;  // absolute or relative, like the target; NaN while there is no interval to trust
  int sightings;      // replications in which the measured event happened

  bool met() const { return half_width <= target.half_width; }
};

/// One for each target, from complete tallies. In a sweep, each comes from the point with the widest interval.
std::vector<Attainment> attainments(const TallyStore& tallies, std::span<const model::Precision> targets);

/// The replications to have after the next stage, or 0 if there is none.
std::int64_t next_stage(std::span<const Attainment> attained, std::int64_t replications, std::int64_t most);

/// How many batches a longer run of the same experiment can take over from a shorter one. It takes all of them if
/// both have one replication to a batch, and otherwise none.
int batches_in_common(const TallyStore& shorter, const TallyStore& longer);

}  // namespace evram::study
