// Tables keyed by a feed's IDs.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "sim/input/gtfs/rows.hpp"

namespace evram::input::gtfs {

/// Lets a cell be looked up without a copy.
struct IdHash : std::hash<std::string_view> {
  using is_transparent = void;
};

template <class Value>
using ById = std::unordered_map<std::string, Value, IdHash, std::equal_to<>>;

/// What a cell refers to, among the entries that were read from `table`.
template <class Value>
const Value& follow(const Rows& rows, int column, const ById<Value>& entries, std::string_view table) {
  const auto found = entries.find(rows.id(column));
  if (found == entries.end())
    rows.fail(column, "is not in " + std::string(table) + "; add it there, or correct or remove this row");
  return found->second;
}

/// Defines the ID in a cell. A row that only repeats an earlier one does no harm.
template <class Value>
void define(const Rows& rows, int column, const Value& value, ById<Value>& entries) {
  const auto [entry, is_new] = entries.emplace(rows.id(column), value);
  if (!is_new && entry->second != value)
    rows.fail(column, "has another meaning in an earlier row; remove or rename one");
}

}  // namespace evram::input::gtfs
