// Running to a precision, in stages. Each stage's length follows from the whole of the stage before, and from nothing
// else, so that the run stops at one place whatever the threads, ranks or interruptions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/model/question.hpp"
#include "sim/study/estimate.hpp"

namespace evram::study {

struct Attainment {
  model::Precision target;
  double half_width;  // in the target's terms; NaN while there is no interval to trust
  int sightings;

  bool met() const { return half_width <= target.half_width; }
};

/// From a complete ledger. In a sweep, each is that of the point that is furthest off.
std::vector<Attainment> attainments(const TallyStore& ledger, std::span<const model::Precision> targets);

/// The replications to have after the next stage, or 0 if there is none.
std::int64_t next_stage(std::span<const Attainment> attained, std::int64_t replications, std::int64_t most);

/// How many of a ledger's first batches a longer one of the same experiment has too: all of them, or none.
int batches_in_common(const TallyStore& shorter, const TallyStore& longer);

}  // namespace evram::study
