// Shards and checkpoints from earlier revisions of the engine. Revision 1 knew no names of duties: its rows end before
// their sums, and its scenarios leave out the names that a table of duties gave.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/study/tally_store.hpp"

namespace evram::output {

bool is_known_revision(int revision);

/// How many sums that revision stores for a span.
std::size_t stored_size(const study::TallyStore& ledger, const study::BatchRange& span, int revision);

/// A span's rows as that revision stores them.
std::vector<double> stored_rows(const study::TallyStore& ledger, const study::BatchRange& span, int revision);

/// Puts stored rows in the ledger, and marks them done. Sums that their revision did not keep stay at 0.
void restore_rows(study::TallyStore& ledger, const study::BatchRange& span, std::span<const double> stored);

/// What must be equal in two scenario texts for work of that revision to belong to both.
std::string comparable_text(const std::string& text, int revision);

}  // namespace evram::output
