// The days on which each service runs: calendar.txt, with the exceptions of calendar_dates.txt.
#pragma once

#include <map>

#include "sim/input/gtfs/archive.hpp"
#include "sim/input/gtfs/ids.hpp"
#include "sim/input/gtfs/options.hpp"
#include "sim/model/imported_week.hpp"

namespace evram::input::gtfs {

Date monday_of(Date date);

struct Service {
  struct Period {
    model::Weekdays weekdays;
    Date first;
    Date last;
  };

  std::vector<Period> periods;
  std::map<Date, bool> exceptions;  // whether the service runs on that date

  bool runs_on(Date date) const;
  bool usually_runs_on(Date date) const;  // by calendar.txt alone
  model::Weekdays week_from(Date monday) const;
};

ById<Service> read_calendar(const Archive& archive);

/// Fails unless one of the services runs on the selected date. Warns of days that make its week an unusual one.
void check_date(const std::vector<const Service*>& services, const Selection& selection, const Place& feed,
                model::ImportRemarks& remarks);

}  // namespace evram::input::gtfs
