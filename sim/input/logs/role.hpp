// Finding a log's columns by what their headers say.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/text/quantity.hpp"
#include "sim/input/text/table.hpp"

namespace evram::input {

/// What a column is for.
struct Role {
  std::string name;           // also that of the option that names its column
  std::string_view phrases;   // between commas, the best first; a header must have every word of one
  std::string_view unless;    // words, between spaces, that rule a header out
  bool run_together = false;  // failing all else, a phrase may end a longer word, as in SESSIONSTART
};

/// The columns whose headers have the best phrase that any header has. Those with the fewest other words come first.
std::vector<std::size_t> columns_for(const Role& role, const std::vector<Column>& columns);

/// The same, for phrases that belong to no role.
inline std::vector<std::size_t> columns_saying(std::string_view phrases, const std::vector<Column>& columns) {
  return columns_for({.phrases = phrases}, columns);
}

/// The columns that the user means by `name`: by the whole header, or else without regard to case, signs or unit.
std::vector<std::size_t> columns_named(std::string_view name, const std::vector<Column>& columns);

/// The unit of this kind that the header gives in brackets or as a word; empty if there is none.
std::string unit_in_header(const Column& column, Dimension kind);

}  // namespace evram::input
