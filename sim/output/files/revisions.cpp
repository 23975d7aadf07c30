#include "sim/output/files/revisions.hpp"

#include <algorithm>
#include <regex>

#include "sim/engine/simulate.hpp"

namespace evram::output {

bool is_known_revision(int revision) { return revision >= 1 && revision <= engine::revision; }

std::size_t stored_size(const study::TallyStore& ledger, const study::BatchRange& span, int revision) {
  const engine::Island& island = ledger.plan(span.point).islands()[span.island];
  const std::size_t columns = revision == 1 ? island.columns - island.duty_columns : island.columns;
  return columns * span.count;
}

std::vector<double> stored_rows(const study::TallyStore& ledger, const study::BatchRange& span, int revision) {
  const std::span<const double> rows = ledger.rows(span);
  std::vector<double> stored(stored_size(ledger, span, revision));
  const std::size_t width = rows.size() / span.count, stored_width = stored.size() / span.count;
  for (int row = 0; row < span.count; ++row) std::copy_n(&rows[row * width], stored_width, &stored[row * stored_width]);
  return stored;
}

void restore_rows(study::TallyStore& ledger, const study::BatchRange& span, std::span<const double> stored) {
  const std::span<double> rows = ledger.rows(span);
  const std::size_t width = rows.size() / span.count, stored_width = stored.size() / span.count;
  for (int row = 0; row < span.count; ++row) std::copy_n(&stored[row * stored_width], stored_width, &rows[row * width]);
  ledger.mark_done(span);
}

std::string comparable_text(const std::string& text, int revision) {
  if (revision > 1) return text;
  static const std::regex name_at_end(R"(, name: ("(\\.|[^"\\]){0,999}"|[^"{}\n]{1,999})\})");
  return std::regex_replace(text, name_at_end, "}");
}

}  // namespace evram::output
