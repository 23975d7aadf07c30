#include "sim/input/keys/workshop_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/input/keys/law_reader.hpp"
#include "sim/input/keys/week_reader.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

std::vector<std::string> parts_repaired_at(int workshop, const model::Scenario& scenario) {
  std::set<std::string> names;
  const auto add = [&](const model::Block& block) {
    for (const model::Leaf& leaf : block.leaves)
      if (!is_never(leaf.part.repair)) names.insert(block.causes[leaf.cause]);
  };
  for (const model::Fleet& fleet : scenario.fleets)
    if (fleet.workshop == workshop) add(*fleet.vehicle);
  for (const model::Station& station : scenario.stations) {
    if (station.workshop != workshop) continue;
    add(*station.charger);
    if (!station.supply) continue;
    for (const std::optional<model::Plant>& plant : station.supply->plants)
      if (plant) add(*plant->block);
  }
  return {names.begin(), names.end()};
}

model::Spares read_spares(const Field& part) {
  part.allow({"stock", "lead_time"});
  model::Spares spares{part.key()};
  spares.stock = static_cast<int>(part.require("stock", "2").count(0, limits::units));
  spares.lead_time = read_finite_law(part.require("lead_time", "{fixed: 14 days}"));
  return spares;
}

}  // namespace

model::Workshop read_workshop(const Field& field) {
  field.allow({"crews", "shifts", "notice", "travel", "spares"});
  model::Workshop workshop{field.key()};
  workshop.crews = field.count_or(1, "crews", 1, limits::units);
  field.read("shifts", workshop.shifts, read_periods);
  if (workshop.shifts && workshop.shifts->is_constant()) workshop.shifts.reset();  // it never closes
  field.read("notice", workshop.notice, read_finite_law);
  field.read("travel", workshop.travel, read_finite_law);
  if (const auto spares = field.find("spares"))
    for (const Field& part : spares->entries()) workshop.spares.push_back(read_spares(part));
  return workshop;
}

void check_spares(const std::vector<Field>& fields, const model::Scenario& scenario) {
  for (int workshop = 0; workshop < std::ssize(fields); ++workshop) {
    if (scenario.workshops[workshop].spares.empty()) continue;
    const std::vector<std::string> known = parts_repaired_at(workshop, scenario);
    for (const Field& part : fields[workshop].find("spares")->entries())
      if (std::ranges::count(known, part.key()) == 0)
        part.fail_at_key(
            fmt::format("this workshop repairs no part {}; {}", quote(part.key()), suggest(part.key(), known)));
  }
}

}  // namespace evram::input
