#include "sim/input/logs/outage_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "sim/input/logs/spans.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Index = LogFile::Index;

SpanRoles outage_roles() {
  return {{"start",
           "start, started, begin, began, de energized, de energised, de energization, off, interrupted, out, from, "
           "onset, occurred, reported, timestamp, datetime, date, time",
           "customers notification notified end restored restoration duration estimated", true},
          {"end",
           "end, ended, restored, re energized, re energised, re energization, restoration, restore, finish, finished, "
           "stop, resolved, cleared, until, time on, power on, back, to",
           "customers notification notified duration estimated eta expected approved", true},
          {"duration", "duration, length, downtime, minutes, mins, hours, hrs, min, h",
           "customer customers cmi start end", true}};
}

void note_other_sites(LogFile& log) {
  for (const Index column : columns_for({"", "circuit, feeder, site, station, substation, depot", ""}, log.columns())) {
    std::set<std::string> sites;
    for (Index row = 0; row < log.size(); ++row) sites.insert(lower_case(log.cell(row, column).text));
    if (sites.size() < 2) continue;
    return log.note(
        fmt::format("{} has {} values, which are all taken as one supply; {} picks one, and {} averages them",
                    log.title(column), sites.size(), log.option("where"), log.option("by")));
  }
}

std::vector<double> read_customers(LogFile& log) {
  const Role role{
      "customers",
      "customers affected, customers interrupted, customers de energized, customers out, customers, affected",
      "minutes hours cmi served total area"};
  const auto column = log.find(role);
  if (!column) log.fail("found no column of customers; name it with " + log.option("customers"));
  log.note(fmt::format("customers are {}", log.title(*column)));
  return log.numbers(*column);
}

/// Nothing says that outages overlap if they have only their day in common, so they follow a minute apart.
void put_after(const Outage& earlier, Outage& outage) {
  const double delay = earlier.end + 1.0 / 60 - outage.start;
  if (delay > 0 && earlier.start >= outage.start) outage.start += delay, outage.end += delay;
}

}  // namespace

OutageLog read_outage_log(const std::filesystem::path& file, const LogOptions& options, OutageRows rows) {
  LogFile log(file, options, outage_roles().needed());
  const std::vector<LoggedPeriod> spans = read_spans(log, outage_roles());
  const bool merged = rows != OutageRows::customers;
  const auto customers = merged ? std::vector<double>(log.size(), 1) : read_customers(log);
  const bool apart = rows == OutageRows::by_column;
  const Index by = apart ? log.find({"by", "", ""}).value() : 0;
  if (rows == OutageRows::one_site) note_other_sites(log);

  OutageLog result;
  std::map<std::string, std::size_t> latest;  // each site's last outage
  double first = 0, used = 0;
  for (const LoggedPeriod& span : spans) {
    if (span.seconds == 0 || !(customers[span.row] > 0) || (apart && log.is_blank(span.row, by))) {
      log.skip(span.row, span.seconds == 0 ? "of no length" : apart ? "with nothing to group by" : "with no customers");
      continue;
    }
    if (used++ == 0) first = span.start.utc(), result.origin = span.start.clock;
    const double since = span.start.utc() - first;
    Outage outage{since / 3600, (since + span.seconds) / 3600, customers[span.row]};
    const auto [last, fresh] = latest.emplace(apart ? lower_case(log.cell(span.row, by).text) : "", 0);
    if (merged && !fresh && !span.start.has_time && span.seconds < 86400)
      put_after(result.outages[last->second], outage);
    result.hours = std::max(result.hours, outage.end);
    if (merged && !fresh && outage.start <= result.outages[last->second].end) {
      result.outages[last->second].end = std::max(result.outages[last->second].end, outage.end);
    } else {
      last->second = result.outages.size(), result.outages.push_back(outage);
    }
  }
  if (used == 0) log.fail("no row can be used: " + log.notes().back() + "; check the columns");
  result.sites = static_cast<int>(latest.size());
  log.note(fmt::format("from {} to {}", date_text(result.origin),
                       date_text(result.origin + std::round(3600 * result.hours))));
  if (used > result.outages.size())
    log.note(fmt::format("{} rows merge into {} where they overlap", used, result.outages.size()));
  if (apart) log.note(fmt::format("the figures are means over {} values of {}", result.sites, log.title(by)));
  result.notes = log.notes();
  return result;
}

}  // namespace evram::input
