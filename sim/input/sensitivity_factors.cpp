#include "sim/input/sensitivity_factors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "sim/input/keys/parameters_reader.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Move = model::SensitivityFactor::Move;
using Type = Node::Type;

constexpr int most_inputs = 500;

/// Whether a scalar is a number other than 0, or a formula. A parameter's bare name is not: the parameter is varied.
bool may_be_quantity(const Node& node) {
  const auto start = split_number(node.text);
  return start ? start->number != 0 : node.text.find_first_of("*/") != std::string::npos;
}

/// Whether the node is a long list of numbers, such as a value for each month, which is varied as one input.
bool is_profile(const Node& node) {
  constexpr std::size_t shortest_profile = 5;
  const auto is_number = [](const Node& item) { return split_number(item.text).has_value(); };
  return node.type == Type::list && node.children.size() >= shortest_profile &&
         std::ranges::all_of(node.children, is_number);
}

bool lies_under(const std::string& key, const std::string& prefix) {
  return key == prefix || key.starts_with(prefix + ".");
}

struct Candidate {
  std::string key;
  const Node* node;
};

/// Whether the node holds what it makes no sense to vary by a share: records, the place of a site, or temperatures,
/// whose zero is arbitrary.
bool is_never_varied(const Node& node) {
  const bool is_list = node.type == Type::list && !node.children.empty();
  const bool is_weather_series = node.key == "series" && node.type == Type::map && node.find("step") != nullptr;
  return is_temperature(is_list ? node.children.front().text : node.text) ||
         is_listed(node.key, "replay cell latitude longitude time_zone wind_height") || is_weather_series;
}

/// A duty's name is not varied, even if it looks like a number. Nor is any key of a duty that lists its trips, since
/// that is an agency's record.
bool is_never_varied_in_duty(const Node& parent, const Node& child) {
  const bool is_duty = parent.find("leave") != nullptr && parent.find("return") != nullptr;
  return is_duty && (child.key == "name" || parent.find("trips") != nullptr);
}

void collect(const Node& node, const std::string& key, std::vector<Candidate>& found) {
  if (is_never_varied(node)) return;
  if (node.type == Type::scalar ? may_be_quantity(node) : is_profile(node)) {
    found.push_back({key, &node});
    return;
  }
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const Node& child = node.children[i];
    if (is_never_varied_in_duty(node, child)) continue;
    const std::string child_key = key + "." + (node.type == Type::list ? std::to_string(i) : child.key);
    // Of [from, to, time], only the time is an input. A state named 1 would still be valid if it were scaled to 1.1.
    if (node.key != "transitions") {
      collect(child, child_key, found);
    } else if (child.children.size() == 3) {
      collect(child.children[2], child_key + ".2", found);
    }
  }
}

/// Finds changes to one input that leave the scenario valid.
class MoveFinder {
 public:
  MoveFinder(const Source& source, const Candidate& input) : source_(source), key_(input.key), node_(*input.node) {}

  /// A change by `share` of the value, which is negative for a decrease.
  std::optional<Move> by(double share) const {
    if (node_.type == Type::list) return scale_list(share);
    if (auto move = set_to(scaled(node_.text, 1 + share), share)) return move;
    return step_whole_number(share);
  }

 private:
  std::optional<Move> scale_list(double share) const {
    Node list = node_;
    for (Node& item : list.children) item.text = scaled(item.text, 1 + share);
    return if_valid({fmt::format("{:g} times each", 1 + share), to_yaml(list), share});
  }

  /// Moves a count by the nearest whole step, and by at least 1.
  std::optional<Move> step_whole_number(double share) const {
    const auto start = split_number(node_.text);
    if (!start || start->number < 1 || start->number != std::round(start->number) || !start->rest.empty())
      return std::nullopt;
    const double step = std::copysign(std::max(1.0, std::round(std::abs(share * start->number))), share);
    return set_to(fmt::format("{:.0f}", start->number + step), step / start->number);
  }

  /// A bare number is put in brackets, so that the reader refuses it where it was a name, such as that of station 2.
  std::optional<Move> set_to(const std::string& text, double share) const {
    const auto start = split_number(text);
    return if_valid({text, start && start->rest.empty() ? "(" + text + ")" : text, share});
  }

  std::optional<Move> if_valid(const Move& move) const {
    try {
      source_.scenario({{key_, move.setting}});
      return move;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  const Source& source_;
  const std::string& key_;
  const Node& node_;
};

/// The inputs at or under any of `prefixes`, or all of them if there is no prefix.
std::vector<Candidate> select(std::vector<Candidate> inputs, const std::vector<std::string>& prefixes) {
  std::vector<std::string> keys(inputs.size());
  std::ranges::transform(inputs, keys.begin(), &Candidate::key);
  for (const std::string& prefix : prefixes)
    if (std::ranges::none_of(keys, [&](const std::string& key) { return lies_under(key, prefix); }))
      Place::in("--input").fail(fmt::format("no number at or under {}; {}", quote(prefix), suggest(prefix, keys)));
  std::erase_if(inputs, [&](const Candidate& input) {
    const auto takes = [&](const std::string& prefix) { return lies_under(input.key, prefix); };
    return !prefixes.empty() && std::ranges::none_of(prefixes, takes);
  });
  if (std::ssize(inputs) > most_inputs)
    Place::in("--input").fail(fmt::format("{} inputs are more than the limit of {}; choose some, as in --input {}",
                                          inputs.size(), most_inputs, inputs.front().key));
  return inputs;
}

}  // namespace

std::string scaled(const std::string& text, double factor) {
  const auto start = split_number(text);
  return start ? fmt::format("{:.10g}{}", start->number * factor, start->rest)
               : fmt::format("{:.10g} * {}", factor, text);
}

std::vector<model::SensitivityFactor> find_levers(const Source& source, double share,
                                                  const std::vector<std::string>& prefixes) {
  Node document = source.document();  // with each distribution replaced by its mean
  for (const model::Uncertain& parameter : uncertain_parameters(document))
    apply({"parameters." + parameter.name, scaled(parameter.reference, parameter.mean())}, document);
  std::vector<Candidate> inputs;
  for (const Node& section : document.children)
    if (section.type == Type::map && section.key != "run") collect(section, section.key, inputs);

  std::vector<model::SensitivityFactor> factors;
  for (const Candidate& input : select(inputs, prefixes)) {
    const Node& node = *input.node;
    const std::string value = node.type == Type::list ? fmt::format("{} values", node.children.size()) : node.text;
    model::SensitivityFactor factor{input.key, value};
    for (const double signed_share : {-share, share})
      if (const auto move = MoveFinder(source, input).by(signed_share)) factor.moves.push_back(*move);
    if (!factor.moves.empty()) factors.push_back(std::move(factor));
  }
  return factors;
}

}  // namespace evram::input
