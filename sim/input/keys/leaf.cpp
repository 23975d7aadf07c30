#include "sim/input/keys/leaf.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "sim/input/keys/converter.hpp"
#include "sim/input/keys/law.hpp"
#include "sim/input/keys/week.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// One minus the ASAI: each point's outage hours in a year, weighted by the vehicles that it serves.
double share_without_supply(const Field& points) {
  double vehicles = 0, vehicle_hours = 0;
  for (const Field& point : points.items()) {
    point.allow({"vehicles", "outage", "name"});
    const double served = point.require("vehicles", "1200").number();
    const Field outage = point.require("outage", "900 h");
    if (outage.time() > model::hours_per_year) outage.fail("this is more than a year; give the time out in one year");
    vehicles += served;
    vehicle_hours += served * outage.time();
  }
  if (vehicles == 0) points.fail("no point serves a vehicle; list at least one that does");
  return vehicle_hours / vehicles / model::hours_per_year;
}

model::Maintenance read_maintenance(const Field& field) {
  field.allow({"age", "every", "takes", "cost"});
  const auto every = field.find("every");
  if (every) field.refuse({"age"}, "maintenance is by `age` or by the calendar with `every`; remove one");
  model::Maintenance plan{(every ? *every : field.require("age", "2000 h")).positive_time(), !every,
                          read_finite_law(field.require("takes", "4 h"))};
  field.read("cost", plan.cost, &Field::number);
  return plan;
}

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
    const int from = add_state(items[0]), to = add_state(items[1]);
    if (from == to) items[1].fail(quote(items[1].text()) + " leads to itself; name another state, or remove the line");
    ways_out_[from].push_back(to);
    const model::Law time = read_law(items[2]);
    if (!model::is_never(time)) machine_.transitions.push_back({from, to, time});
  }

  int add_state(const Field& field) {
    const auto [found, fresh] = numbers_.emplace(field.text(), numbers_.size());
    if (fresh) {
      machine_.states.push_back(field.text());
      first_mentions_.push_back(field);
      ways_out_.emplace_back();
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
    for (const Field& state : field.is_scalar() ? std::vector{field} : field.items())
      members[known_state(state)] = true;
    return members;
  }

  // A rate of 0 still counts as a way, so that a sweep may start from 0 without a warning.
  void warn_of_unreachable_states() const {
    std::vector<bool> reached(machine_.states.size());
    for (std::vector<int> stack{machine_.start}; !stack.empty();) {
      const int state = stack.back();
      stack.pop_back();
      if (!reached[state]) stack.insert(stack.end(), ways_out_[state].begin(), ways_out_[state].end());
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
  std::map<std::string, int> numbers_;
  std::vector<Field> first_mentions_;
  std::vector<std::vector<int>> ways_out_;
};

}  // namespace

model::Part read_part(const Field& field) {
  field.allow({"failure", "repair", "clock", "cost", "maintenance"});
  const Field failure = field.require("failure", "0.4 /year");
  const auto converter = failure.find("converter");
  if (converter) failure.allow({"converter"});
  model::Part part{converter ? read_converter_law(*converter) : read_law(failure)};
  field.read("repair", part.repair, read_law);
  if (const auto clock = field.find("clock"))
    part.clock = static_cast<model::Clock>(clock->choice({"calendar", "use"}));
  if (model::is_never(part.repair))
    field.refuse({"cost", "maintenance"}, "this needs a part that is repaired; add `repair: 4 h` or the like");
  field.read("cost", part.cost, &Field::number);
  field.read("maintenance", part.maintenance, read_maintenance);
  return part;
}

model::Part read_indices(const Field& field) {
  field.allow({"saifi", "saidi"});
  const Field saifi = field.require("saifi", "1.3 /year"), saidi = field.require("saidi", "120 min");
  const double outages = saifi.quantity().is_number() ? saifi.number() : saifi.in("/year");
  const bool is_yearly = saidi.quantity().is_number() && saidi.text().find_first_of("/pP") != std::string::npos;
  const double hours = is_yearly ? saidi.in("h/year") : saidi.time();
  if (hours >= model::hours_per_year) saidi.fail("this is a year or more; give the time out in one year");
  if ((outages == 0) != (hours == 0)) saidi.fail("if either of SAIFI and SAIDI is 0, so is the other; correct one");
  if (outages == 0) return {};
  return {model::Exponential{1 / saifi.in_range((model::hours_per_year - hours) / outages)},
          model::Exponential{1 / saidi.in_range(hours / outages)}};
}

model::Machine read_shedding(const Field& field) {
  field.allow({"shedding"});
  const Field list = field.require("shedding", "[]");
  const model::Weekly shed = read_spans(list);
  if (shed.is_constant()) list.fail("this leaves no time with power; shorten it, or write `grid: none`");
  model::Machine machine{.is_timetable = true};
  const int count = static_cast<int>(shed.steps.size());
  for (int step = 0; step < count; ++step) {
    machine.down.push_back(shed.steps[step].value > 0);
    machine.states.emplace_back(machine.down.back() ? "shed" : "supplied");
    const double seconds = std::round((shed.end_of(step) - shed.steps[step].from) * 3600);
    machine.transitions.push_back({step, (step + 1) % count, model::Fixed{seconds / 3600}});
  }
  return machine;
}

model::Part read_supply(const Field& field) {
  field.allow({"asai", "charging_points", "mean_outage"});
  const auto points = field.find("charging_points");
  if (points && field.find("asai")) points->fail_at_key("this decides the ASAI, so remove either it or `asai`");
  const Field given = points ? *points : field.require("asai", "99.9 %");
  const double down = points ? share_without_supply(given) : 1 - given.probability();
  if (down >= 1) given.fail("the supply is never on; the ASAI must be above 0");
  const double outage = field.require("mean_outage", "4 h").positive_time();
  if (down == 0) return {model::Never{}, model::Exponential{1 / outage}};
  return {model::Exponential{1 / given.in_range(outage * (1 - down) / down)}, model::Exponential{1 / outage}};
}

model::Machine read_machine(const Field& field) { return MachineReader(field).machine(); }

}  // namespace evram::input
