#include "sim/input/files/named_logs.hpp"

#include <fmt/core.h>

#include <cmath>

#include "sim/input/logs/charging_log.hpp"
#include "sim/input/logs/life_log.hpp"
#include "sim/input/logs/outage_log.hpp"
#include "sim/input/text/date.hpp"
#include "sim/input/text/field.hpp"
#include "sim/model/week.hpp"

namespace evram::input {
namespace {

using Type = Node::Type;

/// A log that a scenario names, as `FILE` or `{file: FILE, ...}` with the options of `evram fit`.
class NamedLog {
 public:
  NamedLog(Node& node, Files& files) : node_(node), files_(files) {
    if (node.type == Type::scalar) node.add("file", Node(node));  // which makes it a map
    file_ = files.find(field().find("file")->text());
  }

  void insert_times() {
    Notes notes;
    const std::vector<double> times = read_observed_times(file_, options({"time"}, {"unit"}), notes);
    warn_of(notes);
    node_.type = Type::list;
    node_.children.clear();
    for (const double time : times) node_.children.push_back(amount(time, "h"));
  }

  void insert_outages() {
    const OutageLog log = read_outage_log(file_, options({"start", "end", "duration"}, {"period"}));
    const double since_monday = (log.origin - start_of_week(log.origin)) / 3600;  // a scenario begins on a Monday
    Node list{Type::list, node_.place};
    for (const Outage& outage : log.outages)
      list.children.push_back(row({amount(since_monday + outage.start, "h"), amount(since_monday + outage.end, "h")}));
    if (!node_.find("period"))
      files_.warnings.push_back(
          fmt::format("{}: its outages span {} days, and repeat as soon as that week is over; if the log was kept "
                      "longer, add `period`",
                      file_.string(), rounded(log.hours / model::hours_per_day)));
    replace("outages", std::move(list), log.notes);
  }

  void insert_visits() {
    const LogOptions log_options = options({"arrival", "departure", "stay", "energy"}, {"period", "clock_shift"});
    const auto shift = field().find("clock_shift");
    const ChargingLog log = read_charging_log(file_, log_options, shift ? shift->signed_in("h") : 0);
    Node list{Type::list, node_.place};
    for (std::size_t i = 0; i < log.arrivals.size(); ++i) {
      const double energy = log.energies.empty() || std::isnan(log.energies[i]) ? 0 : log.energies[i];
      list.children.push_back(row({amount(log.arrivals[i], "h"), amount(log.stays[i], "h"), amount(energy, "kWh")}));
    }
    replace("visits", std::move(list), log.notes);
  }

 private:
  Field field() { return {node_, node_.key, context_}; }
  Node row(std::vector<Node> cells) const { return {Type::list, node_.place, "", std::move(cells)}; }
  Node amount(double value, std::string_view unit) const {
    return {Type::scalar, node_.place, fmt::format("{:.12g} {}", value, unit)};
  }

  /// Reads the options that every log has, and a column and a unit for each of `roles`. Other `keys` are allowed too.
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
      for (const Field& item : where->one_or_more()) options.where.push_back(item.text());
    return options;
  }

  /// Passes on the notes that tell of lost data.
  void warn_of(const Notes& notes) {
    for (const std::string& note : notes)
      if (note.starts_with("skipped") || note.starts_with("the dates have no time"))
        files_.warnings.push_back(fmt::format("{}: {}", file_.string(), note));
  }

  /// Replaces the file's name and options, except `period`, with the list of what it holds.
  void replace(const std::string& key, Node list, const Notes& notes) {
    warn_of(notes);
    std::erase_if(node_.children, [](const Node& child) { return child.key != "period"; });
    node_.add(key, std::move(list));
  }

  Node& node_;
  Files& files_;
  Context context_;
  std::filesystem::path file_;
};

}  // namespace

void insert_logs(Node& node, Files& files) {
  for (Node& child : node.children) {
    const bool names_file =
        child.type == Type::scalar ? child.text.find('.') != std::string::npos : child.find("file") != nullptr;
    if (names_file && child.key == "observed") {
      NamedLog(child, files).insert_times();
    } else if (names_file && child.key == "replay" && node.key == "arrivals") {
      NamedLog(child, files).insert_visits();
    } else if (names_file && child.key == "replay") {
      NamedLog(child, files).insert_outages();
    } else {
      insert_logs(child, files);
    }
  }
}

}  // namespace evram::input
