#include "sim/output/text/footnotes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/output/text/phrases.hpp"

namespace evram::output {

std::string Footnotes::exact_cell(const study::Result& result, std::size_t point, bool beside_estimate) {
  if (!result.exact.points.empty()) return exact_text(result.exact.points[point], result.unit, beside_estimate);
  const std::string& reason = result.exact.note;
  const std::size_t index = std::ranges::find(reasons_, reason) - reasons_.begin();
  if (index == reasons_.size()) reasons_.push_back(reason);
  return fmt::format("[{}]", index + 1);
}

std::vector<std::string> Footnotes::lines() const {
  std::vector<std::string> notes(reasons_.size());
  for (std::size_t i = 0; i < notes.size(); ++i) notes[i] = fmt::format("[{}] No exact value: {}.", i + 1, reasons_[i]);
  return notes;
}

}  // namespace evram::output
