// The column of exact values in a table, and the footnotes that say why some are missing.
#pragma once

#include <string>
#include <vector>

#include "sim/study/outcome.hpp"

namespace evram::output {

class Footnotes {
 public:
  /// Returns the exact value at one point of a result's curve. If there is none, it notes the reason and returns the
  /// note's mark, such as "[2]". Results that have the same reason share a note.
  std::string exact_cell(const study::Result& result, std::size_t point, bool beside_estimate);

  std::vector<std::string> lines() const;

 private:
  std::vector<std::string> reasons_;
};

}  // namespace evram::output
