#include "sim/input/keys/grid_reader.hpp"

#include <fmt/core.h>

#include <cmath>

#include "sim/input/keys/week_reader.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// One minus the ASAI: each point's outage hours in a year, weighted by the vehicles that it serves.
double share_without_supply(const Field& points) {
  double vehicles = 0;
  double vehicle_hours = 0;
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

}  // namespace

model::Part read_asai(const Field& field) {
  field.allow({"asai", "charging_points", "mean_outage"});
  const auto points = field.find("charging_points");
  if (points && field.find("asai")) points->fail_at_key("this decides the ASAI, so remove either it or `asai`");
  const Field source = points ? *points : field.require("asai", "99.9 %");
  const double unavailability = points ? share_without_supply(source) : 1 - source.probability();
  if (unavailability >= 1) source.fail("the supply is never on; the ASAI must be above 0");
  const double outage = field.require("mean_outage", "4 h").positive_time();
  if (unavailability == 0) return {model::Never{}, model::Exponential{1 / outage}};
  const double up_time = source.in_range(outage * (1 - unavailability) / unavailability);
  return {model::Exponential{1 / up_time}, model::Exponential{1 / outage}};
}

model::Part read_indices(const Field& field) {
  field.allow({"saifi", "saidi"});
  const Field saifi = field.require("saifi", "1.3 /year");
  const Field saidi = field.require("saidi", "120 min");
  const double outages = saifi.quantity().is_number() ? saifi.number() : saifi.in("/year");
  // "120 min/year" and "120 min per year" have no dimension, like a bare number, so only the text tells them apart.
  const bool is_yearly = saidi.quantity().is_number() && saidi.text().find_first_of("/pP") != std::string::npos;
  if (saidi.quantity().is_number() && !is_yearly)
    saidi.fail(fmt::format("{} has no unit; utilities mostly give it in minutes, as \"{} min\"", quote(saidi.text()),
                           saidi.text()));
  const double hours = is_yearly ? saidi.in("h/year") : saidi.time();
  if (hours >= model::hours_per_year) saidi.fail("this is a year or more; give the time out in one year");
  if ((outages == 0) != (hours == 0)) saidi.fail("if either of SAIFI and SAIDI is 0, so is the other; correct one");
  if (outages == 0) return {};
  const double up_time = saifi.in_range((model::hours_per_year - hours) / outages);
  const double down_time = saidi.in_range(hours / outages);
  return {model::Exponential{1 / up_time}, model::Exponential{1 / down_time}};
}

model::Machine read_shedding(const Field& field) {
  field.allow({"shedding"});
  const Field list = field.require("shedding", "[]");
  const model::Weekly shed = read_periods(list);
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

}  // namespace evram::input
