// Cuts the work that is left into tasks. How it is cut has no effect on the results.
#pragma once

#include <vector>

#include "sim/study/tally_store.hpp"

namespace evram::study {

/// One of several parts of the work, counted from 0.
struct Share {
  int index = 0, count = 1;
};

/// Spans that take one path.
struct Task {
  std::vector<BatchRange> spans;
  double cost = 0;
  int jobs = 0;
};

/// The part of `spans` that falls to one share. Each span is divided, and the odd batches go round in turn.
std::vector<BatchRange> share_of(const std::vector<BatchRange>& spans, Share share);

/// The batches of `spans` that are not done, early replications first so that an unfinished run covers every island.
std::vector<Task> schedule(const TallyStore& ledger, const std::vector<BatchRange>& spans, int threads);

}  // namespace evram::study
