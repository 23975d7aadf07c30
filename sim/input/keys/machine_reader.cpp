#include "sim/input/keys/machine_reader.hpp"

#include <fmt/core.h>

#include <map>

#include "sim/input/keys/law_reader.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

class MachineReader {
 public:
  explicit MachineReader(const Field& field) {
    field.allow({"start", "down", "transitions", "watch"});
    const Field transitions = field.require("transitions", "[[normal, failed, 0.4 /year]]");
    for (const Field& transition : transitions.items()) read_transition(transition);
    if (machine_.states.empty()) transitions.fail("the list is empty; add [from, to, time]");
    machine_.start = known_state(field.require("start", machine_.states.front()));
    machine_.down = read_set(field.require("down", fmt::format("[{}]", machine_.states.back())));
    if (const auto watches = field.find("watch"))
      for (const Field& watch : watches->entries()) machine_.watches.push_back({watch.key(), read_set(watch)});
    warn_of_unreachable_states();
  }

  const model::Machine& machine() const { return machine_; }

 private:
  void read_transition(const Field& field) {
    const auto items = field.items(3, "expected three items; write [from, to, time]");
    const int from = add_state(items[0]);
    const int to = add_state(items[1]);
    if (from == to) items[1].fail(quote(items[1].text()) + " leads to itself; name another state, or remove the line");
    successors_[from].push_back(to);
    const model::Law time = read_law(items[2]);
    if (!model::is_never(time)) machine_.transitions.push_back({from, to, time});
  }

  int add_state(const Field& field) {
    const auto [found, is_new] = numbers_.emplace(field.text(), numbers_.size());
    if (is_new) {
      machine_.states.push_back(field.text());
      first_mentions_.push_back(field);
      successors_.emplace_back();
    }
    return found->second;
  }

  int known_state(const Field& field) const {
    const auto found = numbers_.find(field.text());
    if (found == numbers_.end())
      field.fail(fmt::format("no transition has the state {}; {}", quote(field.text()),
                             suggest(field.text(), machine_.states)));
    return found->second;
  }

  std::vector<bool> read_set(const Field& field) const {
    std::vector<bool> members(machine_.states.size());
    for (const Field& state : field.one_or_more()) members[known_state(state)] = true;
    return members;
  }

  /// A transition with a rate of 0 still counts here, so that a sweep may start from 0 without a warning.
  void warn_of_unreachable_states() const {
    std::vector<bool> reached(machine_.states.size());
    for (std::vector<int> stack{machine_.start}; !stack.empty();) {
      const int state = stack.back();
      stack.pop_back();
      if (!reached[state]) stack.insert(stack.end(), successors_[state].begin(), successors_[state].end());
      reached[state] = true;
    }
    for (std::size_t state = 0; state < reached.size(); ++state) {
      if (reached[state]) continue;
      first_mentions_[state].warn(
          fmt::format("the state {} is unreachable from {}; check its spelling, or add a way in",
                      quote(machine_.states[state]), quote(machine_.states[machine_.start])));
    }
  }

  model::Machine machine_;
  std::map<std::string, int> numbers_;  // of the states, by name
  std::vector<Field> first_mentions_;   // by state
  std::vector<std::vector<int>> successors_;
};

}  // namespace

model::Machine read_machine(const Field& field) { return MachineReader(field).machine(); }

}  // namespace evram::input
