#include "sim/input/gtfs/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/input/text/date.hpp"

namespace evram::input::gtfs {
namespace {

using std::chrono::days;
using Services = std::vector<const Service*>;

int weekday_of(Date date) { return static_cast<int>(std::chrono::weekday(date).iso_encoding()) - 1; }

void read_periods(Rows rows, ById<Service>& services) {
  const int id = rows.required("service_id");
  const int start = rows.required("start_date");
  const int end = rows.required("end_date");
  std::vector<int> weekdays;
  weekdays.reserve(weekday_names.size());
  for (const std::string_view name : weekday_names) weekdays.push_back(rows.required(name));
  while (rows.next()) {
    Service::Period period{.first = rows.date(start), .last = rows.date(end)};
    if (period.last < period.first) rows.fail(end, "is before start_date; correct one of them");
    for (int day = 0; day < 7; ++day) period.weekdays[day] = rows.whole(weekdays[day], 0, 1) == 1;
    services[std::string(rows.id(id))].periods.push_back(period);
  }
}

void read_exceptions(Rows rows, ById<Service>& services) {
  const int id = rows.required("service_id");
  const int date = rows.required("date");
  const int type = rows.required("exception_type");
  while (rows.next()) {
    const bool runs = rows.whole(type, 1, 2) == 1;
    Service& service = services[std::string(rows.id(id))];
    const auto [entry, is_new] = service.exceptions.emplace(rows.date(date), runs);
    if (!is_new && entry->second != runs)
      rows.fail(date, "is both added to this service and removed from it; remove one row");
  }
}

struct DateRange {
  Date first = Date::max();
  Date last = Date::min();

  void include(Date date) {
    first = std::min(first, date);
    last = std::max(last, date);
  }
};

DateRange range_of(const Services& services) {
  DateRange range;
  for (const Service* service : services) {
    for (const Service::Period& period : service->periods) {
      if (period.weekdays.none()) continue;
      range.include(period.first);
      range.include(period.last);
    }
    for (const auto& [date, runs] : service->exceptions)
      if (runs) range.include(date);
  }
  return range;
}

bool any_runs(const Services& services, Date date) {
  return std::ranges::any_of(services, [&](const Service* service) { return service->runs_on(date); });
}

/// Suggests a date with service near the wanted one. If possible it lies in a week that the feed covers whole.
Date date_to_try(const Services& services, const DateRange& range, Date wanted) {
  const Date first = monday_of(range.first + days(6));
  const Date last = monday_of(range.last + days(1)) - days(1);
  if (first > last) return range.first;
  const Date start = std::clamp(wanted, first, last);
  for (days away(0); away < days(366); ++away)
    for (const Date date : {start + away, start - away})
      if (date >= first && date <= last && any_runs(services, date)) return date;
  return range.first;
}

void warn_of_unusual_days(const Services& services, const DateRange& range, Date monday, const Place& feed,
                          model::ImportRemarks& remarks) {
  std::vector<std::string> uncovered;
  std::vector<std::string> changed;
  for (Date date = monday; date < monday + days(7); date += days(1)) {
    const auto is_cancelled = [&](const Service* each) { return each->usually_runs_on(date) && !each->runs_on(date); };
    if (date < range.first || date > range.last) uncovered.push_back(to_text(date));
    if (std::ranges::any_of(services, is_cancelled)) changed.push_back(to_text(date));
  }
  if (!uncovered.empty())
    remarks.warnings.push_back(
        fmt::format("{}: the feed does not cover {}, so no bus runs then in any week; choose a date in another week",
                    feed.text(), fmt::join(uncovered, ", ")));
  if (!changed.empty())
    remarks.notes.push_back(
        fmt::format("calendar_dates.txt takes services away on {}. If that is a holiday, choose another week, since "
                    "this one repeats.",
                    fmt::join(changed, ", ")));
}

}  // namespace

Date monday_of(Date date) { return date - days(weekday_of(date)); }

bool Service::usually_runs_on(Date date) const {
  return std::ranges::any_of(periods, [&](const Period& period) {
    return date >= period.first && date <= period.last && period.weekdays[weekday_of(date)];
  });
}

bool Service::runs_on(Date date) const {
  const auto exception = exceptions.find(date);
  return exception == exceptions.end() ? usually_runs_on(date) : exception->second;
}

model::Weekdays Service::week_from(Date monday) const {
  model::Weekdays week;
  for (int day = 0; day < 7; ++day) week[day] = runs_on(monday + days(day));
  return week;
}

ById<Service> read_calendar(const Archive& archive) {
  if (!archive.has("calendar.txt") && !archive.has("calendar_dates.txt"))
    archive.place().fail("both calendar.txt and calendar_dates.txt are missing; add one, or download the feed again");
  ById<Service> services;
  if (archive.has("calendar.txt")) read_periods(archive.open("calendar.txt"), services);
  if (archive.has("calendar_dates.txt")) read_exceptions(archive.open("calendar_dates.txt"), services);
  return services;
}

void check_date(const Services& services, const Selection& selection, const Place& feed,
                model::ImportRemarks& remarks) {
  const DateRange range = range_of(services);
  if (range.first > range.last)
    feed.fail("no chosen bus trip runs on any date; check calendar.txt and calendar_dates.txt, or choose other routes");
  const std::string covered = fmt::format("{} to {}", to_text(range.first), to_text(range.last));
  if (!selection.date || !any_runs(services, *selection.date)) {
    const std::string fault =
        selection.date ? "no bus runs on " + to_text(*selection.date) : "a date is needed, to pick a week";
    const Date better = date_to_try(services, range, selection.date.value_or(range.first));
    selection.date_place.fail(
        fmt::format("{}; the calendar of {} covers {}, so try {}", fault, feed.text(), covered, to_text(better)));
  }
  remarks.notes.push_back("The feed covers " + covered + ".");
  warn_of_unusual_days(services, range, monday_of(*selection.date), feed, remarks);
}

}  // namespace evram::input::gtfs
