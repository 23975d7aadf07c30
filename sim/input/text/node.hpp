// A YAML document as a plain tree that remembers where each value was written.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

struct Node {
  enum class Type { null, scalar, list, map };

  Type type = Type::null;
  Place place;
  std::string text;            // of a scalar
  std::vector<Node> children;  // of a list or a map, as written
  std::string key;             // if it is in a map
  Place key_place;

  const Node* find(std::string_view name) const;
  Node* find(std::string_view name);

  /// Appends to a map, without looking for the key.
  Node& add(std::string name, Node value);

  /// Removes a key from a map, and gives its value if it had one.
  std::optional<Node> take(std::string_view name);

  std::vector<std::string> keys() const;
};

/// Expands aliases and merge keys, and refuses a key that is given twice.
Node parse_yaml(const std::string& text, const Place& source);

std::string to_yaml(const Node& node);

}  // namespace evram::input
