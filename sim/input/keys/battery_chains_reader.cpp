#include "sim/input/keys/battery_chains_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/input/keys/law_reader.hpp"

namespace evram::input {
namespace {

using model::Ladder;

double read_rate(const Field& field) {
  if (field.is_map()) field.fail("a ladder's times are exponential; write a bare mean or rate");
  return model::rate(read_law(field));
}

/// The rates of `count` rungs, from one time for all of them or from a list that begins at the top.
std::vector<double> read_rungs(const Field& field, std::size_t count) {
  const std::vector<Field> items = field.items_or_copies(count);
  if (items.size() != count)
    field.fail(fmt::format("there are {} times; list {}, one between each two levels", items.size(), count));
  std::vector<double> rates(count);
  std::ranges::transform(items, rates.begin(), read_rate);
  return rates;
}

Ladder::Mode read_mode(const Field& field) {
  return static_cast<Ladder::Mode>(field.choice({"discharge", "rest", "mixed"}));
}

/// Reads a list of [from, to, time] into the ladder. Returns whether any of them leads to the mixed mode.
bool read_mode_switches(const Field& list, Ladder& ladder) {
  bool leads_to_mixed = false;
  for (const Field& item : list.items()) {
    const std::vector<Field> transition =
        item.items(3, "expected three items; write [discharge, rest, 4 h] or the like");
    const Ladder::Mode from = read_mode(transition[0]);
    const Ladder::Mode to = read_mode(transition[1]);
    if (from == to) transition[1].fail("this mode leads to itself; name another, or remove the line");
    ladder.switches[from][to] += read_rate(transition[2]);
    if (to == Ladder::mixed) leads_to_mixed = true;
  }
  return leads_to_mixed;
}

std::vector<double> read_yearly_probabilities(const Field& field) {
  const std::vector<Field> items = field.items();
  if (items.empty() || items.size() > 200) field.fail("list a share for each year, from 1 to 200 of them");
  std::vector<double> probabilities(items.size());
  std::ranges::transform(items, probabilities.begin(), &Field::probability);
  return probabilities;
}

/// Turns the shares of a cohort that wear out in each year into hazards. A year's hazard is its share divided by the
/// share that survives to the start of that year.
std::vector<double> hazards_of_cohort(const Field& field) {
  std::vector<double> shares = read_yearly_probabilities(field);
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  if (std::abs(sum - 1) > 1e-6)
    field.fail(
        fmt::format("these shares sum to {:.6g} %; make them sum to 100 %, or give them as `hazards`", 100 * sum));
  while (shares.back() == 0) shares.pop_back();
  std::vector<double> hazards(shares.size());
  double surviving = 0;
  for (auto age = std::ssize(shares) - 1; age >= 0; --age) {
    surviving += shares[age];
    hazards[age] = shares[age] / surviving;
  }
  return hazards;
}

}  // namespace

Ladder read_ladder(const Field& field) {
  field.allow({"levels", "lowest", "discharge", "charge", "regain", "modes", "start"});
  const auto count = static_cast<std::size_t>(field.require("levels", "8").count(2, 101));
  double lowest = 0;
  field.read("lowest", lowest, &Field::probability);
  if (lowest > 0.9) field.find("lowest")->fail("write the charge at which a vehicle must stop, 90 % at most");
  Ladder ladder;
  for (std::size_t level = 0; level < count; ++level)
    ladder.levels.push_back(fmt::format("{:.4g}", 100 * std::lerp(1.0, lowest, 1.0 * level / (count - 1))));
  ladder.down = read_rungs(field.require("discharge", "1 h"), count - 1);
  const Field charge = field.require("charge", "15 min");
  ladder.up = read_rungs(charge, count - 1);
  if (std::ranges::min(ladder.up) == 0)
    charge.fail("a charge at the rate 0 never ends; write a time or a rate above 0");
  field.read("start", ladder.first, read_mode);
  const auto modes = field.find("modes");
  const bool leads_to_mixed = modes && read_mode_switches(*modes, ladder);
  const bool mixes = leads_to_mixed || ladder.first == Ladder::mixed;
  if (!mixes)
    field.refuse({"regain"}, "only the mixed mode regains charge; lead to it under `modes`, or write `start: mixed`");
  ladder.regain = mixes ? read_rungs(field.require("regain", "2 h"), count - 1) : std::vector<double>(count - 1);
  return ladder;
}

model::Ageing read_ageing(const Field& field) {
  field.allow({"hazards", "shares", "replace_at", "cost", "failure_cost"});
  const auto shares = field.find("shares");
  if (shares) field.refuse({"hazards"}, "`shares` already decide the hazards; remove one of them");
  model::Ageing ageing;
  ageing.hazards = shares ? hazards_of_cohort(*shares)
                          : read_yearly_probabilities(field.require("hazards", "[1 %, 3 %, 5 %, 100 %]"));
  if (const auto limit = field.find("replace_at")) {
    const double years = limit->time() / model::hours_per_year;
    if (years < 0.5 || std::abs(years - std::round(years)) > 1e-9)
      limit->fail("write a whole number of years, such as \"6 years\"");
    if (years < static_cast<double>(ageing.hazards.size())) ageing.hazards.resize(std::lround(years));
  }
  for (std::size_t age = 0; age < ageing.hazards.size(); ++age) ageing.ages.push_back(std::to_string(age));
  field.read("cost", ageing.cost, &Field::number);
  field.read("failure_cost", ageing.failure_cost, &Field::number);
  return ageing;
}

}  // namespace evram::input
