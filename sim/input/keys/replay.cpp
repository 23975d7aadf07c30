#include "sim/input/keys/replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/files/insert.hpp"
#include "sim/input/logs/charging_log.hpp"
#include "sim/input/logs/life_log.hpp"
#include "sim/input/logs/outage_log.hpp"

namespace evram::input {
namespace {

using Type = Node::Type;

/// A log that a scenario names, as `FILE` or `{file: FILE, ...}` with the options of `evram fit`.
class NamedLog {
 public:
  NamedLog(Node& node, const std::filesystem::path& folder, Reading& reading) : node_(node), reading_(reading) {
    if (node.type == Type::scalar) node.add("file", Node(node)), node.type = Type::map;
    file_ = path_from(folder, field().find("file")->text());
    reading.tables.push_back(file_);
  }

  void insert_times() {
    Notes notes;
    const std::vector<double> times = read_observed_times(file_, options({"time"}, {"unit"}), notes);
    keep(notes);
    node_.type = Type::list, node_.children.clear();
    for (const double time : times) node_.children.push_back(amount(time, "h"));
  }

  void insert_outages() {
    const OutageLog log = read_outage_log(file_, options({"start", "end", "duration"}, {"period"}));
    const double lead = (log.origin - start_of_week(log.origin)) / 3600;
    Node list{Type::list, node_.place};
    for (const Outage& outage : log.outages)
      list.children.push_back(
          {Type::list, node_.place, "", {amount(lead + outage.start, "h"), amount(lead + outage.end, "h")}});
    if (!node_.find("period"))
      reading_.warnings.push_back(
          fmt::format("{}: its outages span {:.3g} days, and repeat as soon as that week is over; if the log was kept "
                      "longer, add `period`",
                      file_.string(), log.hours / model::hours_per_day));
    replace("outages", std::move(list), log.notes);
  }

  void insert_visits() {
    const LogOptions given = options({"arrival", "departure", "stay", "energy"}, {"period", "clock_shift"});
    const auto shift = field().find("clock_shift");
    const ChargingLog log = read_charging_log(file_, given, shift ? shift->signed_in("h") : 0);
    Node list{Type::list, node_.place};
    for (std::size_t i = 0; i < log.arrivals.size(); ++i) {
      const double energy = log.energies.empty() || std::isnan(log.energies[i]) ? 0 : log.energies[i];
      list.children.push_back({Type::list,
                               node_.place,
                               "",
                               {amount(log.arrivals[i], "h"), amount(log.stays[i], "h"), amount(energy, "kWh")}});
    }
    replace("visits", std::move(list), log.notes);
  }

 private:
  Field field() { return {node_, node_.key, context_}; }
  Node amount(double value, std::string_view unit) const {
    return {Type::scalar, node_.place, fmt::format("{:.12g} {}", value, unit)};
  }

  LogOptions options(const std::vector<std::string>& roles, std::vector<std::string> keys) {
    keys.insert(keys.end(), {"file", "dates", "decimal", "where"});
    LogOptions options{.asked_at = node_.place};
    options.spell = [](std::string name) {
      std::ranges::replace(name, '-', '_');
      return name + ":";
    };
    for (const std::string& role : roles) {
      keys.insert(keys.end(), {role, role + "_unit"});
      if (const auto column = field().find(role)) options.columns[role] = column->text();
      if (const auto unit = field().find(role + "_unit")) options.units[role] = unit->text();
    }
    field().allow(keys);
    if (const auto unit = field().find("unit")) options.units["time"] = unit->text();
    field().read("dates", options.dates, &Field::text);
    field().read("decimal", options.decimal, &Field::text);
    if (const auto where = field().find("where"))
      for (const Field& item : where->is_list() ? where->items() : std::vector{*where})
        options.where.push_back(item.text());
    return options;
  }

  void keep(const Notes& notes) {
    for (const std::string& note : notes)
      if (note.starts_with("skipped")) reading_.warnings.push_back(fmt::format("{}: {}", file_.string(), note));
  }

  void replace(const std::string& key, Node list, const Notes& notes) {
    keep(notes);
    std::erase_if(node_.children, [](const Node& child) { return child.key != "period"; });
    node_.add(key, std::move(list));
  }

  Node& node_;
  Reading& reading_;
  Context context_;
  std::filesystem::path file_;
};

/// Of a log whose events lie from `first` to `last`: whole weeks from time 0, unless it is given.
double read_period(const Field& field, double first, double last) {
  const auto period = field.find("period");
  if (!period) return model::hours_per_week * std::max(1.0, std::ceil(last / model::hours_per_week));
  if (period->positive_time() < last - first)
    period->fail(fmt::format("the log lasts {:.6g} h; write at least that", last - first));
  return period->positive_time();
}

}  // namespace

void insert_logs(Node& node, const std::filesystem::path& folder, Reading& reading) {
  for (Node& child : node.children) {
    const bool names_file =
        child.type == Type::scalar ? child.text.find('.') != std::string::npos : child.find("file") != nullptr;
    if (names_file && child.key == "observed") {
      NamedLog(child, folder, reading).insert_times();
    } else if (names_file && child.key == "replay") {
      NamedLog log(child, folder, reading);
      node.key == "arrivals" ? log.insert_visits() : log.insert_outages();
    } else {
      insert_logs(child, folder, reading);
    }
  }
}

model::Machine read_replayed_outages(const Field& field) {
  if (field.is_scalar()) field.fail("expected the name of a log, such as outages.csv");
  field.allow({"outages", "period"});
  const Field list = field.require("outages", "[[10 h, 12 h]]");
  std::vector<double> seconds{0};  // at which it changes, from supplied
  for (const Field& item : list.items()) {
    const std::vector<Field> row = item.items(2, "expected 2 values; write [10 h, 12 h] or the like");
    seconds.insert(seconds.end(), {std::round(3600 * row[0].time()), std::round(3600 * row[1].time())});
    if (!std::is_sorted(seconds.end() - 3, seconds.end()))
      item.fail("outages must follow one another; put them in order, and merge any overlap");
  }
  if (seconds.size() < 3) list.fail("the list is empty; add [10 h, 12 h] or the like");
  const double period = read_period(field, seconds[1] / 3600, seconds.back() / 3600);
  seconds.push_back(seconds[1] + std::max(1.0, std::round(3600 * period)));
  model::Machine machine{.is_timetable = true};
  for (std::size_t i = 1; i < seconds.size(); ++i) {
    if (seconds[i] <= seconds[i - 1]) continue;
    const int state = static_cast<int>(machine.states.size());
    machine.down.push_back(i % 2 == 0);
    machine.states.emplace_back(machine.down.back() ? "out" : "supplied");
    machine.transitions.push_back({state, state + 1, model::Fixed{(seconds[i] - seconds[i - 1]) / 3600}});
  }
  machine.transitions.back().to = seconds[1] > 0;  // the wait for the first outage comes only once
  return machine;
}

void read_replayed_visits(const Field& field, bool has_power, model::Visitors& visitors) {
  if (field.is_scalar()) field.fail("expected the name of a log, such as charges.csv");
  field.allow({"visits", "period"});
  const Field list = field.require("visits", "[[8 h, 30 min, 20 kWh]]");
  int empty = 0;
  for (const Field& item : list.items()) {
    const std::vector<Field> row = item.items(3, "expected 3 values; write [8 h, 30 min, 20 kWh] or the like");
    const model::Visitors::Visit visit{row[0].time(), row[1].time(), has_power ? row[2].in("kWh") : 0};
    visit.stay > 0 || visit.energy > 0 ? visitors.log.push_back(visit) : void(++empty);
  }
  if (visitors.log.empty()) list.fail("no visit lasts any time; add one that does");
  if (empty > 0) list.warn(fmt::format("{} visits last no time, and are left out", empty));
  std::ranges::stable_sort(visitors.log, {}, &model::Visitors::Visit::time);
  visitors.log_period = read_period(field, visitors.log.front().time, visitors.log.back().time);
}

}  // namespace evram::input
