#include "sim/input/text/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {

std::string Field::message(const Place& place, std::string_view what) const {
  return fmt::format("{}: {}{}{}", place.text(), path_, path_.empty() ? "" : ": ", what);
}

void Field::fail(std::string_view what) const { throw InputError(message(node_->place, what)); }
void Field::fail_at_key(std::string_view what) const { throw InputError(message(node_->key_place, what)); }

void Field::warn(std::string_view what) const { add_once(context_->warnings, message(node_->place, what)); }

Field Field::child(const Node& node, std::string_view step) const {
  return {node, fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", step), *context_};
}

void Field::allow(const std::vector<std::string>& keys) const {
  assert(!keys.empty());
  if (is_scalar() || is_list()) fail(fmt::format("expected keys with values, such as `{}: ...`", keys.front()));
  for (const Node& entry : node_->children) {
    if (std::ranges::find(keys, entry.key) != keys.end()) continue;
    std::string remedy = suggest(entry.key, keys);
    // YAML reads {a: 1,5} as the keys "a" and "5", and {a:1} as the key "a:1".
    if (entry.type == Node::Type::null && entry.key.find_first_of("0123456789") == 0)
      remedy = "a comma splits a number here, so write a decimal point, and nothing between thousands";
    if (entry.type == Node::Type::null && entry.key.find(':') != std::string::npos)
      remedy = "put a space after the colon";
    child(entry, entry.key).fail_at_key(fmt::format("unknown key {}; {}", quote(entry.key), remedy));
  }
}

std::optional<Field> Field::find(std::string_view key) const {
  const Node* found = node_->find(key);
  return found ? std::optional(child(*found, key)) : std::nullopt;
}

bool Field::has_any(std::initializer_list<std::string_view> keys) const {
  return std::ranges::any_of(keys, [&](std::string_view key) { return node_->find(key) != nullptr; });
}

Field Field::require(std::string_view key, std::string_view example) const {
  if (auto found = find(key)) return *found;
  fail(fmt::format("`{0}` is missing; add `{0}: {1}` or the like", key, example));
}

std::vector<Field> Field::entries() const {
  if (is_scalar() || is_list()) fail("expected names with their definitions, each as `name: ...`");
  std::vector<Field> fields;
  for (const Node& entry : node_->children) {
    fields.push_back(child(entry, entry.key));
    const auto is_forbidden = [](unsigned char c) { return c == '/' || c < ' ' || c == 0x7F; };
    if (entry.key.empty() || std::ranges::any_of(entry.key, is_forbidden))
      fields.back().fail_at_key("a name cannot be empty or hold a / or a control character; rename it");
  }
  return fields;
}

std::vector<Field> Field::items() const {
  if (!is_list()) fail("expected a list; put its items in brackets, as [a, b]");
  std::vector<Field> fields;
  fields.reserve(node_->children.size());
  for (const Node& item : node_->children) fields.push_back(child(item, std::to_string(fields.size())));
  return fields;
}

std::vector<Field> Field::items(std::size_t count, std::string_view otherwise) const {
  std::vector<Field> fields = items();
  if (fields.size() != count) fail(otherwise);
  return fields;
}

const std::string& Field::text() const {
  if (node_->type == Node::Type::null) fail("has no value; give one, or remove the key");
  if (!is_scalar()) fail(fmt::format("expected a single value, not {}", is_list() ? "a list" : "keys"));
  return node_->text;
}

ValueWithUnit Field::quantity() const {
  try {
    return parse_quantity(text(), context_->parameters);
  } catch (const QuantityError& error) {
    fail(error.what());
  }
}

/// The value in base units. For a message, `kind` describes the dimension and `units` are examples of it.
double Field::amount(Dimension dimension, std::string_view kind, std::initializer_list<std::string_view> units) const {
  const ValueWithUnit found = quantity();
  const std::string typed = quote(text());
  if (found.value < 0) fail(typed + " is negative; write a positive value");
  if (found.dimension == dimension) return found.value;
  if (dimension == Dimension{}) fail(typed + " has a unit; write a plain number");
  std::vector<std::string> examples;
  for (const std::string_view unit : units)
    examples.push_back(fmt::format("\"{} {}\"", found.is_number() ? text() : "36", unit));
  if (found.is_number()) fail(fmt::format("{} has no unit; write {}", typed, fmt::join(examples, " or ")));
  fail(fmt::format("{} is not {}; write {} or the like", typed, kind, examples.front()));
}

double Field::number() const { return amount({}, "", {}); }
double Field::rate() const { return amount({.time = -1}, "per time", {"/h", "/year"}); }

double Field::in(std::string_view unit) const {
  const ValueWithUnit one = one_of(unit);
  const double value = amount(one.dimension, fmt::format("in {} or a unit of that kind", unit), {unit}) / one.value;
  if (value > limits::largest_amount) fail(quote(text()) + " is too large; check its unit");
  return value;
}

double Field::positive_in(std::string_view unit) const {
  if (in(unit) < 1 / limits::largest_amount) fail(fmt::format("write more than 0 {}", unit));
  return in(unit);
}

double Field::part_of(double whole, std::string_view unit) const {
  return quantity().is_number() ? probability() * whole : in(unit);
}

double Field::time() const {
  const double hours = amount({.time = 1}, "a time", {"h", "days"});
  return hours == 0 ? 0 : in_range(hours);
}

double Field::positive_time() const { return in_range(time()); }

double Field::in_range(double hours) const {
  if (hours == 0) fail("this time is 0; write one above 0");
  if (!(hours >= limits::shortest_time && hours <= limits::longest_time))
    fail(fmt::format("a time of {:.3g} h is out of range; keep times between {:g} h and {:g} h", hours,
                     limits::shortest_time, limits::longest_time));
  return hours;
}

double Field::probability() const {
  const ValueWithUnit found = quantity();
  if (!found.is_number() || found.value < 0 || found.value > 1)
    fail(quote(text()) + " is not a probability; write a number from 0 to 1, or a percentage such as \"5 %\"");
  return found.value;
}

double Field::signed_in(std::string_view unit) const {
  const ValueWithUnit found = quantity();
  const ValueWithUnit one = one_of(unit);
  if (found.value >= 0) return in(unit);
  if (found.dimension != one.dimension || -found.value / one.value > limits::largest_amount)
    fail(fmt::format("write this as \"-1.5 {}\" or the like", unit));
  return found.value / one.value;
}

double Field::within(double least, double most) const {
  const ValueWithUnit found = quantity();
  if (!found.is_number() || found.value < least || found.value > most)
    fail(fmt::format("{} will not do; write a plain number from {:g} to {:g}", quote(text()), least, most));
  return found.value;
}

double Field::number_of(std::string_view unit, double least, double most) const {
  if (!lower_case(text()).ends_with(lower_case(unit)))
    fail(fmt::format("{} is not in {}; write a number and then that unit", quote(text()), unit));
  Node number = *node_;
  number.text.resize(text().size() - unit.size());
  return Field(number, path_, *context_).within(least, most);
}

double Field::temperature() const {
  try {
    return parse_celsius(text(), context_->parameters);
  } catch (const QuantityError& error) {
    fail(error.what());
  }
}

int Field::choice(const std::vector<std::string>& words) const {
  std::string word = lower_case(text());
  std::ranges::replace(word, ' ', '_');
  const auto found = std::ranges::find(words, word);
  if (found == words.end())
    fail(fmt::format("no {} {}; {}", key().empty() ? "choice" : key(), quote(text()), suggest(word, words)));
  return static_cast<int>(found - words.begin());
}

int Field::count_or(int fallback, std::string_view key, int least, int most) const {
  const auto field = find(key);
  return field ? static_cast<int>(field->count(least, most)) : fallback;
}

void Field::refuse(std::initializer_list<std::string_view> keys, std::string_view why) const {
  for (const std::string_view key : keys)
    if (const auto field = find(key)) field->fail_at_key(why);
}

std::int64_t Field::count(std::int64_t least, std::int64_t most) const {
  const double value = number();
  const double whole = std::round(value);
  // Parameters may leave a rounding error, as in 0.07 * 100.
  if (std::abs(value - whole) > 1e-14 * whole || whole < least || whole > most)
    fail(fmt::format("{} will not do; write a whole number from {} to {}", quote(text()), least, most));
  return static_cast<std::int64_t>(whole);
}

}  // namespace evram::input
