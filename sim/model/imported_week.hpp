// A week of duties made from an agency's feed, and what was understood on the way.
#pragma once

#include <array>
#include <bitset>
#include <string>
#include <string_view>
#include <vector>

namespace evram::model {

using Weekdays = std::bitset<7>;  // Monday is bit 0

inline constexpr std::array<std::string_view, 7> day_names{"mon", "tue", "wed", "thu", "fri", "sat", "sun"};

struct ImportedDuty {
  std::string name;
  Weekdays days;            // on which it leaves, by the clock: Friday's 24:30 is Saturday's 00:30
  int leave = 0, back = 0;  // seconds since the midnight before it leaves
  double km = 0;            // with deadhead
  std::vector<std::string> trips;

  // As both a scenario and a table of duties have them, so that the two give the same timetable.
  std::string km_text() const;
  std::string days_text() const;
  std::string trips_text() const;
};

struct ServiceDay {
  std::string date;

  // Before deadhead is added and blocks are split.
  int trips = 0;
  double km = 0;
  int blocks = 0;
  int peak = 0;     // the most blocks out at once
  int chained = 0;  // the blocks that are not the feed's own

  int duties = 0;
  double deadhead_km = 0, longest_duty_km = 0;
};

struct ImportRemarks {
  std::vector<std::string> notes;     // what was read, and the rules that were applied
  std::vector<std::string> warnings;  // what had to be assumed or left out
};

struct ImportedWeek {
  std::array<ServiceDay, 7> days;
  std::vector<ImportedDuty> duties;
  int most_on_the_road = 0;  // duties at once
  ImportRemarks remarks;
};

/// "05:30:00", or "25:10:00" on the next day.
std::string clock_text(int seconds);

}  // namespace evram::model
