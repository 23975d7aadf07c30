#include "sim/output/files/revisions.hpp"

#include <algorithm>
#include <cassert>
#include <string_view>

#include "sim/engine/simulate.hpp"

namespace evram::output {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A longer name is not recognised. This keeps the search linear in the length of a damaged text.
constexpr std::size_t longest_duty_name = 999;

/// Returns the length of the double-quoted YAML string with which `text` starts, or `nowhere` if it is not closed.
std::size_t quoted_length(std::string_view text) {
  std::size_t end = 1;
  for (std::size_t characters = 0; characters <= longest_duty_name && end < text.size(); ++characters) {
    if (text[end] == '"') return end + 1;
    end += text[end] == '\\' ? 2 : 1;
  }
  return nowhere;
}

/// Returns the length of the name with which `text` starts, or `nowhere` unless a closing brace follows that name.
std::size_t last_name_length(std::string_view text) {
  const std::size_t length =
      text.starts_with('"') ? quoted_length(text) : text.substr(0, longest_duty_name + 1).find_first_of("\"{}\n");
  const bool is_last_in_mapping = length > 0 && length < text.size() && text[length] == '}';
  return is_last_in_mapping ? length : nowhere;
}

/// Turns each "{..., name: NAME}" into "{...}". That is how a resolved scenario writes a duty that has a name.
std::string without_duty_names(std::string_view text) {
  constexpr std::string_view key = ", name: ";
  std::string kept;
  for (std::size_t start = text.find(key); start != nowhere; start = text.find(key)) {
    kept += text.substr(0, start);
    text.remove_prefix(start + key.size());
    const std::size_t length = last_name_length(text);
    if (length == nowhere) {
      kept += key;
    } else {
      text.remove_prefix(length);
    }
  }
  kept += text;
  return kept;
}

}  // namespace

bool is_known_revision(int revision) { return revision >= 1 && revision <= engine::revision; }

std::size_t stored_size(const study::TallyStore& tallies, const study::BatchRange& range, int revision) {
  assert(is_known_revision(revision));
  const engine::Island& island = tallies.plan(range.point).islands()[range.island];
  const std::size_t columns = revision == 1 ? island.columns - island.duty_columns : island.columns;
  return columns * range.count;
}

std::vector<double> stored_rows(const study::TallyStore& tallies, const study::BatchRange& range, int revision) {
  const std::span<const double> rows = tallies.rows(range);
  std::vector<double> stored(stored_size(tallies, range, revision));
  const std::size_t width = rows.size() / range.count;
  const std::size_t stored_width = stored.size() / range.count;
  for (int row = 0; row < range.count; ++row)
    std::copy_n(&rows[row * width], stored_width, &stored[row * stored_width]);
  return stored;
}

void restore_rows(study::TallyStore& tallies, const study::BatchRange& range, std::span<const double> stored) {
  const std::span<double> rows = tallies.rows(range);
  const std::size_t width = rows.size() / range.count;
  const std::size_t stored_width = stored.size() / range.count;
  assert(stored_width <= width);
  for (int row = 0; row < range.count; ++row)
    std::copy_n(&stored[row * stored_width], stored_width, &rows[row * width]);
  tallies.mark_done(range);
}

std::string comparable_text(const std::string& text, int revision) {
  return revision > 1 ? text : without_duty_names(text);
}

}  // namespace evram::output
