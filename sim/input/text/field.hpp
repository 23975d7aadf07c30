// A value of the scenario with its dotted path, read as one type or another. A mistake is reported with its place.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/text/node.hpp"
#include "sim/input/text/quantity.hpp"

namespace evram::input {

/// What all the fields of one scenario share.
struct Context {
  Names parameters;
  std::vector<std::string> warnings;
};

/// A view of a node, which must outlive it, as must the context.
class Field {
 public:
  Field(const Node& node, std::string path, Context& context)
      : node_(&node), path_(std::move(path)), context_(&context) {}

  const std::string& key() const { return node_->key; }
  const Place& place() const { return node_->place; }
  bool is_scalar() const { return node_->type == Node::Type::scalar; }
  bool is_list() const { return node_->type == Node::Type::list; }
  bool is_map() const { return node_->type == Node::Type::map; }
  bool is_empty() const { return !is_scalar() && !is_list() && node_->children.empty(); }

  [[noreturn]] void fail(std::string_view what) const;
  [[noreturn]] void fail_at_key(std::string_view what) const;
  void warn(std::string_view what) const;

  /// Requires a map, or nothing, with no keys but these.
  void allow(const std::vector<std::string>& keys) const;

  std::optional<Field> find(std::string_view key) const;
  bool has_any(std::initializer_list<std::string_view> keys) const;

  /// The value under a key that must be there. `example` is a value to show if it is missing.
  Field require(std::string_view key, std::string_view example) const;

  /// The values of a map whose keys are names that the user chose.
  std::vector<Field> entries() const;
  std::vector<Field> items() const;

  /// The items of a list, or else the field itself.
  std::vector<Field> one_or_more() const { return is_list() ? items() : std::vector{*this}; }

  /// The items of a list, or else `count` copies of the field itself. The caller checks a list's length.
  std::vector<Field> items_or_copies(std::size_t count) const {
    return is_list() ? items() : std::vector(count, *this);
  }

  /// The items of a list. Fails with `otherwise` unless there are `count` of them.
  std::vector<Field> items(std::size_t count, std::string_view otherwise) const;

  /// The value as YAML, which is the same for equal values wherever they stand.
  std::string yaml() const { return to_yaml(*node_); }

  const std::string& text() const;
  ValueWithUnit quantity() const;

  // These refuse a negative value.
  double number() const;
  double probability() const;
  double time() const;                     // hours
  double positive_time() const;            // hours
  double rate() const;                     // per hour
  double in(std::string_view unit) const;  // such as "kW", "kWh/km" or "/kWh"
  double positive_in(std::string_view unit) const;
  double part_of(double whole, std::string_view unit) const;  // an amount in that unit, or a share of the whole
  std::int64_t count(std::int64_t least, std::int64_t most) const;

  // These allow one.
  double signed_in(std::string_view unit) const;
  double within(double least, double most) const;                            // a plain number
  double number_of(std::string_view unit, double least, double most) const;  // in a unit that is never converted
  double temperature() const;                                                // °C

  /// The index of the value among `words`, of which it must be one.
  int choice(const std::vector<std::string>& words) const;

  /// Sets `value` from a key, if the map has it.
  template <class T, class Read>
  void read(std::string_view key, T& value, const Read& read) const {
    if (const auto field = find(key)) value = std::invoke(read, *field);
  }
  void read_in(std::string_view key, double& value, std::string_view unit) const {
    if (const auto field = find(key)) value = field->in(unit);
  }

  /// The whole number under a key, or `fallback` if the map lacks it.
  int count_or(int fallback, std::string_view key, int least, int most) const;

  /// Fails at the first of `keys` that the map has, if any.
  void refuse(std::initializer_list<std::string_view> keys, std::string_view why) const;

  /// Returns `hours`, a time that was worked out from this field. Fails if it is 0 or outside the limits on times.
  double in_range(double hours) const;

 private:
  Field child(const Node& node, std::string_view step) const;
  std::string message(const Place& place, std::string_view what) const;
  double amount(Dimension dimension, std::string_view kind, std::initializer_list<std::string_view> units) const;

  const Node* node_;
  std::string path_;
  Context* context_;
};

}  // namespace evram::input
