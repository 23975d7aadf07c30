// Shards and checkpoints from earlier revisions of the engine. Revision 1 did not know the names of duties. So its rows
// lack the last sums, which are by named duty, and its scenarios lack the names that a table of duties gave.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/study/tally_store.hpp"

namespace evram::output {

bool is_known_revision(int revision);

/// Returns how many sums that revision stores for a range of batches.
std::size_t stored_size(const study::TallyStore& tallies, const study::BatchRange& range, int revision);

/// Returns the rows of a range of batches, as that revision stores them.
std::vector<double> stored_rows(const study::TallyStore& tallies, const study::BatchRange& range, int revision);

/// Copies stored rows into `tallies`, and marks them done. Sums that their revision did not keep stay at 0.
void restore_rows(study::TallyStore& tallies, const study::BatchRange& range, std::span<const double> stored);

/// Removes from a scenario's text what that revision did not know. Work of that revision fits two scenarios alike if
/// their texts are equal after this.
std::string comparable_text(const std::string& text, int revision);

}  // namespace evram::output
