#include "sim/input/keys/leaf_reader.hpp"

#include "sim/input/keys/converter_reader.hpp"
#include "sim/input/keys/grid_reader.hpp"
#include "sim/input/keys/law_reader.hpp"
#include "sim/input/keys/machine_reader.hpp"
#include "sim/input/keys/replay_reader.hpp"

namespace evram::input {
namespace {

model::Maintenance read_maintenance(const Field& field) {
  field.allow({"age", "every", "takes", "cost"});
  const auto every = field.find("every");
  if (every) field.refuse({"age"}, "maintenance is by `age` or by the calendar with `every`; remove one");
  model::Maintenance plan;
  plan.by_age = !every;
  plan.interval = every ? every->positive_time() : field.require("age", "2000 h").positive_time();
  plan.takes = read_finite_law(field.require("takes", "4 h"));
  field.read("cost", plan.cost, &Field::number);
  return plan;
}

model::Part read_part(const Field& field) {
  field.allow({"failure", "repair", "clock", "cost", "maintenance"});
  const Field failure = field.require("failure", "0.4 /year");
  const auto converter = failure.find("converter");
  if (converter) failure.allow({"converter"});
  model::Part part;
  part.failure = converter ? read_converter_law(*converter) : read_law(failure);
  field.read("repair", part.repair, read_law);
  if (const auto clock = field.find("clock"))
    part.clock = static_cast<model::Clock>(clock->choice({"calendar", "use"}));
  if (model::is_never(part.repair))
    field.refuse({"cost", "maintenance"}, "this needs a part that is repaired; add `repair: 4 h` or the like");
  field.read("cost", part.cost, &Field::number);
  field.read("maintenance", part.maintenance, read_maintenance);
  return part;
}

model::Leaf as_leaf(model::Machine machine) {
  return {.machine = std::make_shared<const model::Machine>(std::move(machine))};
}

}  // namespace

model::Leaf read_leaf(const Field& field) {
  if (field.has_any({"start", "down", "transitions"})) return as_leaf(read_machine(field));
  if (field.find("shedding")) return as_leaf(read_shedding(field));
  if (const auto log = field.find("replay")) {
    field.allow({"replay"});
    return as_leaf(read_replayed_outages(*log));
  }
  if (field.has_any({"saifi", "saidi"})) return {.part = read_indices(field)};
  if (field.has_any({"asai", "charging_points", "mean_outage"})) return {.part = read_asai(field)};
  // If nothing tells the kind, a key is probably misspelt, so the keys of the other kinds are suggested too.
  if (!field.has_any({"failure", "repair"}))
    field.allow({"failure", "repair", "clock", "series", "parallel", "need", "standby", "transitions", "asai", "saifi",
                 "shedding"});
  return {.part = read_part(field)};
}

}  // namespace evram::input
