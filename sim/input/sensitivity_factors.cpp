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

/// A parameter's bare name is left to the parameter.
bool may_be_quantity(const Node& node) {
  const auto start = split_number(node.text);
  return start ? start->number != 0 : node.text.find_first_of("*/") != std::string::npos;
}

bool is_profile(const Node& node) {
  const auto is_number = [](const Node& item) { return split_number(item.text).has_value(); };
  return node.type == Type::list && node.children.size() > 4 && std::ranges::all_of(node.children, is_number);
}

bool lies_under(const std::string& key, const std::string& prefix) {
  return key == prefix || key.starts_with(prefix + ".");
}

struct Candidate {
  std::string key;
  const Node* node;
};

/// Records, the place of a site, and temperatures, whose zero is arbitrary, are not things that could be a tenth
/// better.
bool is_given(const Node& node) {
  const bool is_list = node.type == Type::list && !node.children.empty();
  return is_temperature(is_list ? node.children.front().text : node.text) ||
         is_listed(node.key, "replay cell latitude longitude time_zone wind_height") ||
         (node.key == "series" && node.type == Type::map && node.find("step"));
}

/// A duty's name is no number, whatever it looks like. One that lists its trips is an agency's record.
bool is_given_of_duty(const Node& duty, const Node& child) {
  return duty.find("leave") && duty.find("return") && (child.key == "name" || duty.find("trips"));
}

void collect(const Node& node, const std::string& key, std::vector<Candidate>& found) {
  if (is_given(node)) return;
  if (node.type == Type::scalar ? may_be_quantity(node) : is_profile(node)) return found.push_back({key, &node});
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const Node& child = node.children[i];
    if (is_given_of_duty(node, child)) continue;
    const std::string own = key + "." + (node.type == Type::list ? std::to_string(i) : child.key);
    // Any word names a state, so the reader would not refuse a moved one.
    if (node.key != "transitions") {
      collect(child, own, found);
    } else if (child.children.size() == 3) {
      collect(child.children[2], own + ".2", found);
    }
  }
}

class Mover {
 public:
  Mover(const Source& source, const Candidate& input) : source_(source), key_(input.key), node_(*input.node) {}

  std::optional<Move> by(double share) const {
    if (node_.type == Type::list) {
      Node list = node_;
      for (Node& item : list.children) item.text = scaled(item.text, 1 + share);
      return valid({fmt::format("{:g} times each", 1 + share), to_yaml(list), share});
    }
    const auto start = split_number(node_.text);
    if (auto move = to(scaled(node_.text, 1 + share), share); move || !start) return move;
    const double step = std::copysign(std::max(1.0, std::round(std::abs(share * start->number))), share);
    if (start->number < 1 || start->number != std::round(start->number) || !start->rest.empty()) return std::nullopt;
    return to(fmt::format("{:.0f}", start->number + step), step / start->number);
  }

 private:
  /// In brackets a number is still a number, but no longer the name of anything.
  std::optional<Move> to(const std::string& text, double share) const {
    const auto start = split_number(text);
    return valid({text, start && start->rest.empty() ? "(" + text + ")" : text, share});
  }

  std::optional<Move> valid(const Move& move) const {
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
  Node document = source.document();
  for (const model::Uncertain& parameter : uncertain_parameters(document))
    apply({"parameters." + parameter.name, scaled(parameter.reference, parameter.mean())}, document);
  std::vector<Candidate> inputs;
  for (const Node& section : document.children)
    if (section.type == Type::map && section.key != "run") collect(section, section.key, inputs);

  std::vector<model::SensitivityFactor> levers;
  for (const Candidate& input : select(inputs, prefixes)) {
    const Node& node = *input.node;
    model::SensitivityFactor lever{
        input.key, node.type == Type::list ? fmt::format("{} values", node.children.size()) : node.text};
    for (const double signed_share : {-share, share})
      if (const auto move = Mover(source, input).by(signed_share)) lever.moves.push_back(*move);
    if (!lever.moves.empty()) levers.push_back(std::move(lever));
  }
  return levers;
}

}  // namespace evram::input
