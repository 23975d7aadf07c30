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

/// Notes it if a log that is read as one site seems to cover several.
void note_other_sites(LogFile& log) {
  for (const Index column : columns_saying("circuit, feeder, site, station, substation, depot", log.columns())) {
    std::set<std::string> sites;
    for (Index row = 0; row < log.size(); ++row) sites.insert(lower_case(log.cell(row, column).text));
    if (sites.size() < 2) continue;
    log.note(fmt::format("{} has {} values, which are all taken as one supply; {} picks one, and {} averages them",
                         log.title(column), sites.size(), log.option("where"), log.option("by")));
    return;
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

/// Moves an outage to a minute after an earlier one of the same day. When a log has dates without times, nothing says
/// that the two overlapped, so they must not be merged.
void put_after(const Outage& earlier, Outage& outage) {
  const double delay = earlier.end + 1.0 / 60 - outage.start;
  if (delay <= 0 || earlier.start < outage.start) return;
  outage.start += delay;
  outage.end += delay;
}

/// Gathers records into outages, in order of start.
class OutageList {
 public:
  /// `first` is the earliest record. If `merges` is true, a site's outages are merged where they overlap or touch.
  OutageList(const LoggedPeriod& first, bool merges) : first_start_(first.start.utc()), merges_(merges) {
    log_.origin = first.start.clock;
  }

  void add(const LoggedPeriod& record, const std::string& site, double customers) {
    const double since_first = record.start.utc() - first_start_;
    Outage outage{since_first / 3600, (since_first + record.seconds) / 3600, customers};
    Outage* previous = merges_ && latest_.contains(site) ? &log_.outages[latest_[site]] : nullptr;
    if (previous && !record.start.has_time && record.seconds < 86400) put_after(*previous, outage);
    log_.hours = std::max(log_.hours, outage.end);
    if (previous && outage.start <= previous->end) {
      previous->end = std::max(previous->end, outage.end);
    } else {
      latest_[site] = log_.outages.size();
      log_.outages.push_back(outage);
    }
  }

  OutageLog take() {
    log_.sites = static_cast<int>(latest_.size());
    return std::move(log_);
  }

 private:
  double first_start_;  // seconds since 1970, in UTC
  bool merges_;
  OutageLog log_;
  std::map<std::string, std::size_t> latest_;  // the index of each site's last outage
};

}  // namespace

OutageLog read_outage_log(const std::filesystem::path& file, const LogOptions& options, OutageRows rows) {
  LogFile log(file, options, outage_roles().needed());
  const std::vector<LoggedPeriod> records = read_spans(log, outage_roles());
  const bool merges = rows != OutageRows::customers;
  const auto customers = merges ? std::vector<double>(log.size(), 1) : read_customers(log);
  const bool has_sites = rows == OutageRows::by_column;
  const Index site_column = has_sites ? log.find({"by", "", ""}).value() : 0;
  if (rows == OutageRows::one_site) note_other_sites(log);

  std::vector<LoggedPeriod> usable;
  for (const LoggedPeriod& record : records) {
    if (record.seconds == 0) {
      log.skip(record.row, "of no length");
    } else if (has_sites && log.is_blank(record.row, site_column)) {
      log.skip(record.row, "with nothing to group by");
    } else if (!(customers[record.row] > 0)) {  // it is NaN for a blank
      log.skip(record.row, "with no customers");
    } else {
      usable.push_back(record);
    }
  }
  if (usable.empty()) log.fail("no row can be used: " + log.notes().back() + "; check the columns");

  OutageList list(usable.front(), merges);
  for (const LoggedPeriod& record : usable)
    list.add(record, has_sites ? lower_case(log.cell(record.row, site_column).text) : "", customers[record.row]);
  OutageLog result = list.take();
  log.note(fmt::format("from {} to {}", date_text(result.origin),
                       date_text(result.origin + std::round(3600 * result.hours))));
  if (usable.size() > result.outages.size())
    log.note(fmt::format("{} rows merge into {} where they overlap", usable.size(), result.outages.size()));
  if (has_sites)
    log.note(fmt::format("the figures are means over {} values of {}", result.sites, log.title(site_column)));
  result.notes = log.notes();
  return result;
}

}  // namespace evram::input
