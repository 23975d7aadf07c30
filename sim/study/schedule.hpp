// Cuts the work that is left into tasks. How it is cut has no effect on the results.
#pragma once

#include <vector>

#include "sim/study/tally_store.hpp"

namespace evram::study {

/// One of several parts of the work, counted from 0.
struct Share {
  int index = 0;
  int count = 1;
};

/// What one thread simulates at a time: ranges of batches that all take the same path through the engine.
struct Task {
  std::vector<BatchRange> spans;
  double cost = 0;  // in the units of engine::Island::cost
  int jobs = 0;     // the batches in all the ranges
};

/// The part of `ranges` that falls to one share. Each range is divided equally, and the batches that are left over are
/// dealt to the shares in turn.
std::vector<BatchRange> share_of(const std::vector<BatchRange>& ranges, Share share);

/// Tasks for the batches of `ranges` that are not done. Early replications come first, so that a run that is stopped
/// has some for every island.
std::vector<Task> schedule(const TallyStore& tallies, const std::vector<BatchRange>& ranges, int threads);

}  // namespace evram::study
