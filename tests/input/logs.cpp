#include <fmt/format.h>

#include <cmath>

#include "sim/input/logs/charging_log.hpp"
#include "sim/input/logs/life_log.hpp"
#include "sim/input/logs/log_temperature.hpp"
#include "sim/input/logs/outage_log.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/folder.hpp"

using namespace evram::input;

namespace {

class Log {
 public:
  explicit Log(const std::string& text) { folder_.write("log.csv", text); }
  std::filesystem::path path() const { return folder_ / "log.csv"; }

 private:
  Folder folder_;
};

std::vector<double> ends_of(const OutageLog& log) {
  std::vector<double> ends;
  for (const Outage& outage : log.outages) ends.insert(ends.end(), {outage.start, outage.end});
  return ends;
}

std::string all(const Notes& notes) { return fmt::format("{}", fmt::join(notes, "\n")); }

}  // namespace

TEST_CASE("an outage log reads the same however it was kept, with overlaps merged") {
  const std::string text = GENERATE(
      "start,end\n2021-01-13 22:00,2021-01-14 01:00\n2021-01-13 23:00,2021-01-13 23:30\n"
      "2021-01-14 01:00,2021-01-14 02:00\n2021-01-15 22:00,2021-01-15 23:30",
      "Outages, 2021\n\nRestored At;OutageStart\n15.01.2021 23:30;15.01.2021 22:00\n14.01.2021 02:00;13.01.2021 22:00",
      "OUTAGESTART,OUTAGEENDTIME\n2021-01-13 22:00,2021-01-14 02:00\n2021-01-15 22:00,2021-01-15 23:30",
      "De–energized,Re–energized,note\n2021-01-13 22:00,2021-01-14 02:00,caf\xE9\n2021-01-15 22:00,2021-01-15 23:30",
      "Date,Start time,End time\n1/13/2021,10:00 PM,2:00 AM\n1/15/2021,10:00 PM,11:30 PM",
      "Start date,Start time,End date,End time\n13/1/21,22:00,14/1/21,2:00\n15/1/21,22:00,15/1/21,23:30",
      "Date\tTime\tDuration (min)\n13 Jan 2021\t22:00\t240\n15 Jan 2021\t22:00\t90\nTotal\t\t330",
      "began,duration\n2021-01-13T22:00Z,4:00\n2021-01-15T23:00+01:00,1 h 30 min",
      "start;duration_hours\n44209,9166666667;4\n44211,9166666667;1,5",
      "Start date,Start time,End date,End "
      "time\n2021-01-13T00:00:00,22:00,2021-01-14T00:00:00,02:00\n2021-01-15T00:00:00,22:00,2021-01-15T00:00:00,23:30",
      "Date,Cause,Time,Duration (h:min)\n2021-01-13,wind,2200,4:00\n2021-01-15,snow,2200,1:30",
      "start,Duration (dd:hh:mm)\n13.01.2021 22.00,0:04:00\n15.01.2021 22.00,0:01:30",
      "start,Duration (mm:ss)\nWed Jan 13 2021 22:00:00 GMT+0100 (CET),240:00\nFri Jan 15 2021 22:00:00 GMT+0100 "
      "(CET),90:00",
      "start,Hours,Minutes\n2021-01-13 22:00,4,\n2021-01-15 22:00,1,30",
      "start,Hours,Minutes\n2021-01-13 22:00,4,240\n2021-01-15 22:00,1.5,90",
      "start,duration\n2021-01-13 22:00,\"0 days,3h 60m\"\n2021-01-15 22:00,90m",
      "start,zone,end,end zone\n2021-01-13 22:00,PST,2021-01-14 05:00,EST\n2021-01-15 22:00,PST,2021-01-15 23:30,PST",
      "start,time zone,end,end time zone\n2021-01-13 22:00,PST,2021-01-14 05:00,EST\n2021-01-15 22:00,PST,2021-01-15 "
      "23:30,PST",
      "start,end\n2021-01-13 22:00,2021-01-14 02:00\n2021-01-15 22:00,2021-01-15 23:30\n1970-01-01 00:00,2021-01-01 "
      "00:00\n2021-02-01 00:00,2099-12-31 00:00",
      "start,began,minutes,\n22,2021-01-13 22:00,240,a remark\n22,2021-01-15 22:00,90,",
      "row,start,duration\nUnits,-,min\n---,---,---\n1,2021-01-13 22:00,240\n2,2021-01-15 22:00,90\n,,330");
  CAPTURE(text);
  const OutageLog log = read_outage_log(Log(text).path(), {});
  CHECK(ends_of(log) == std::vector{0.0, 4.0, 48.0, 49.5});
  CHECK(date_text(log.origin) == "2021-01-13 22:00");
}

TEST_CASE("rows are filtered, grouped and skipped, and that is noted") {
  const Log file(
      "feeder,start,end\nA,2021-01-01 00:00,2021-01-01 02:00\nB,2021-01-01 01:00,2021-01-01 03:00\n"
      "a,2021-01-02 00:00,-\nA,2021-01-03 05:00,2021-01-03 04:00\n");
  const OutageLog one = read_outage_log(file.path(), {.where = {"Feeder=a"}});
  CHECK(ends_of(one) == std::vector{0.0, 2.0});
  CHECK_THAT(all(one.notes), contains("kept 3 of 4 rows") && contains("with no start or no end (line 4)") &&
                                 contains("with an end before its start (line 5)"));
  const OutageLog both = read_outage_log(file.path(), {.columns = {{"by", "feeder"}}}, OutageRows::by_column);
  CHECK(ends_of(both) == std::vector{0.0, 2.0, 1.0, 3.0});
  CHECK(both.sites == 2);
  CHECK_THROWS_WITH(read_outage_log(file.path(), {.where = {"feeder=C"}}), contains("use one of: a, b"));
}

TEST_CASE("the message for an ambiguous log names the option that settles it") {
  const Log dates("start,end\n01/02/2021 10:00,02/02/2021 10:00");
  CHECK_THROWS_WITH(read_outage_log(dates.path(), {}), contains("log.csv:2:1:") && contains("--dates month-first"));
  CHECK(read_outage_log(dates.path(), {.dates = "day-first"}).hours == 24);
  CHECK(read_outage_log(dates.path(), {.dates = "month-first"}).hours == 31 * 24);

  const Log marks(GENERATE("start;minutes\n2021-01-01;1,500", "start;minutes\n2021-01-01;1.500"));
  CHECK_THROWS_WITH(read_outage_log(marks.path(), {}), contains("--decimal comma"));
  CHECK_THAT(read_outage_log(marks.path(), {.decimal = "point"}).hours *
                 read_outage_log(marks.path(), {.decimal = "comma"}).hours,
             within_rel(25 * 0.025, 1e-12));
}

TEST_CASE("dates that would lie far closer together year first are ambiguous") {
  const Log file("start,hours\n21/01/05 08:00,1\n21/01/22 08:00,1");
  CHECK_THROWS_WITH(read_outage_log(file.path(), {}), contains("--dates year-first"));
  CHECK(read_outage_log(file.path(), {.dates = "year-first"}).hours == 17 * 24 + 1);
}

TEST_CASE("round numbers with a point may be thousands") {
  const Log file(GENERATE("km\tstatus\n12.500\t1\n23.000\t1", "km;status;month\n12.550;1;03.2021\n800;1;3.5"));
  CHECK_THROWS_WITH(read_life_log(file.path(), {}), contains("--decimal comma"));
  CHECK(read_life_log(Log("km\tstatus\n12.504\t1\n23.000\t1").path(), {}).lifetimes[0].time == 12.504);
}

TEST_CASE("outages that have only their day in common are not merged") {
  const OutageLog log = read_outage_log(Log("date,minutes\n2021-01-14,30\n2021-01-14,60\n2021-01-15,60").path(), {});
  REQUIRE(log.outages.size() == 3);
  CHECK(log.outages[1].start > log.outages[0].end);
  CHECK_THAT(log.outages[1].end - log.outages[1].start, within_rel(1.0, 1e-12));
}

TEST_CASE("rows of totals are left out, and a place or an operator of that name is not") {
  const auto [text, count] = GENERATE(table<std::string, std::size_t>({
      {"unit,hours\nA,10\nB,20\nTotal,30\nAverage,15", 2},
      {"unit,hours\nA,10\nB,20\n,30", 2},
      {"unit,hours\nA,10\nB,20\n,31", 3},
      {"unit,kind,hours\nA,x,10\nSubtotal for x,,10\nB,y,20", 2},
      {"unit,kind,hours\nA,x,4\nB,x,6\nSubtotal for x,,10\nC,y,20", 3},
      {"unit,hours\nA,10\nB,20\nTotal hours,30", 2},
      {"unit,hours\nA,10\nB,20\nTotal,30\nC,1\nD,2\nTotal,3\nGrand total,33", 4},
      {"unit,hours\nA,10\nB,20\nMean,15\nMedian,15\nStd dev,7", 2},
      {"site,kind,hours\nA,x,10\nB,x,20\nTotal Lyon,,25\nMean Well,,7", 4},
      {"depot,bus,hours\nN,1,11\nN,2,23\nN Total,,34\nS,3,15\nS Total,,15\nGrand Total,,49", 3},
      {"unit,hours\nA,10\nB,20\nFleet total,30", 2},
      {"unit,hours\nA,10\nB,20\nSumme,30\nMax,20\nMin,10\nCount,2", 2},
      {"oil,hours\nShell,10\nMobil,20\nTotal,12", 3},
      {"driver,hours\nEva,10\nOle,20\nMax,12", 3},
      {"site,hours\nHarbour,10\nGrand Avenue,20", 2},
      {"operator,hours\nTotal,10\nShell,20\nTotal,30", 3},
  }));
  CAPTURE(text);
  CHECK(read_life_log(Log(text).path(), {}).lifetimes.size() == count);
}

TEST_CASE("an option that contradicts the header is refused, and a negative energy counts as blank") {
  const Log file("start,stay (h),energy (kWh)\n2024-01-03 08:30,1,-4\n2024-01-04 08:30,1,5");
  CHECK_THROWS_WITH(read_charging_log(file.path(), {.units = {{"energy", "Wh"}}}), contains("the header says kWh"));
  CHECK(std::isnan(read_charging_log(file.path(), {}).energies[0]));
}

TEST_CASE("a mistake in a log is reported at its cell") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"start,end\n13/01/2021,01/14/2021", "2:2: \"01/14/2021\" has its day and month in another order"},
      {"start,end\n2021-01-01,soon", "2:2: \"soon\" is not a date"},
      {"start,duration\n2021-01-01,5", "2:2: \"5\" has no unit; give it with --duration-unit"},
      {"start,hours\n2021-01-01,\"1,2,3\"", "2:2: \"1,2,3\" cannot be read as the duration"},
      {"start,hours\n2021-01-01,5 kWh", "2:2: \"5 kWh\" cannot be read as the duration"},
      {"start,cause\n2021-01-01,storm", "1:1: found no end column; name it with --end"},
      {"start,end\n2021-01-01,", "no row can be used"},
      {"", "found no header"},
      {"PK\x03\x04", "save a table as CSV"},
  }));
  CHECK_THROWS_WITH(read_outage_log(Log(text).path(), {}), contains(message));
}

TEST_CASE("visits are counted from a Monday, in order") {
  const Log file(
      "Plug-in,Unplugged,TotalEnergy\n2024-01-03 08:30,2024-01-03 09:00,\n2024-01-02 23:30,2024-01-03 01:00,7500");
  const ChargingLog log = read_charging_log(file.path(), {}, 1);
  CHECK(log.arrivals == std::vector{48.5, 57.5});
  CHECK(log.stays == std::vector{1.5, 0.5});
  CHECK_THAT(log.energies[0], within_rel(7.5, 1e-12));
  CHECK(std::isnan(log.energies[1]));
  CHECK_THAT(all(log.notes), contains("assumed to be in Wh"));
}

TEST_CASE("censoring is read in its usual codes") {
  const std::string text =
      GENERATE("hours,status\n24,1\n48,0", "Life (days),Censored\n1,no\n2,yes", "age_h,State\n24,F\n48,S",
               "id,time,Failed\n7,1 day,TRUE\n8,48,FALSE", ",time to failure,event\n0,24,1.0\n1,48,0.0",
               "hours,\"status (1=failed, 0=censored)\"\n24,1\n48,0", "hours,status (censored: 1)\n24,0\n48,1",
               "hours,Failed (0 = still running)\n24,1\n48,0", "hours,not failed\n24,0\n48,1",
               "hours,censored\n24,\n48,x", "age,life,death\n60,24,1\n70,48,0",
               "repair duration (h),time to failure,failed,frequency (Hz)\n5,24,yes,50\n5,48,,50",
               "life (1000 h),status\n0.024,1\n0.048,0", "thousand hours,status\n0.024,1\n0.048,0");
  CAPTURE(text);
  const auto lives = read_life_log(Log(text).path(), {.units = {{"time", "h"}}}).lifetimes;
  REQUIRE(lives.size() == 2);
  CHECK(lives[0].time == 24);
  CHECK(lives[0].count == 1);
  CHECK(!lives[0].censored);
  CHECK(lives[1].time == 48);
  CHECK(lives[1].censored);
}

TEST_CASE("a header's number multiplies only where it is a multiplier") {
  const auto [header, km] = GENERATE(table<std::string, double>({
      {"km (000s)", 2000},
      {"distance (1.000 km)", 2000},
      {"distance (km x 1000)", 2000},
      {"distance (km/1000)", 2000},
      {"Distance x 1000 km", 2000},
      {"Distance in 1000 km", 2000},
      {"km_1000km", 2000},
      {"km (k km)", 2000},
      {"km (Tsd. km)", 2000},
      {"distance (Tkm)", 2000},
      {"distance (0.1 km)", 0.2},
      {"km at 1000 V", 2},
      {"km (2020/21)", 2},
      {"distance (km) (24/7)", 2},
      {"km (1000 rpm)", 2},
      {"km [1000 V]", 2},
      {"km (C/20)", 2},
      {"km (1000 km test)", 2},
  }));
  CAPTURE(header);
  CHECK(read_life_log(Log(header + ",status\n2,1").path(), {}).lifetimes[0].time == km);
}

TEST_CASE("a legend is followed however it is written") {
  const std::string header =
      GENERATE("Status (0=failed 1=censored)", "Status: 0 - failed; 1 - censored", "Status (1 if censored)",
               "Censored event", "status_0_failed", "event status 0=failed 1=ok", "Status (failed=0 censored=1)",
               "Status (0=out of service; 1=in service)");
  CAPTURE(header);
  const auto lives = read_life_log(Log("hours," + header + "\n24,0\n48,1").path(), {}).lifetimes;
  CHECK((!lives[0].censored && lives[1].censored));
}

TEST_CASE("a legend may stand above the header") {
  const Log file("Status: 0 = failed, 1 = still running\nunit,hours,status\nA,24,1");
  CHECK(read_life_log(file.path(), {}).lifetimes[0].censored);
}

TEST_CASE("a column of zones holds for every row that has one") {
  const std::string text =
      GENERATE("start,tz,end,end tz\n2021-01-12 22:00,CET,,\n2021-01-13 22:00,CET,2021-01-13 21:30,UTC",
               "start,UTC offset,end,end UTC offset\n2021-03-28 01:45,+01:00,2021-03-28 03:15,+02:00",
               "start,end,time zone\n2021-10-31 02:00,2021-10-31 02:15,CEST\n2021-10-31 02:00,2021-10-31 02:15,CET");
  CAPTURE(text);
  double hours = 0;
  for (const auto& outage : read_outage_log(Log(text).path(), {}).outages) hours += outage.end - outage.start;
  CHECK(hours == 0.5);
}

TEST_CASE("what a header or a word does not settle is asked about") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"age,time\n60,24", "say which with --time"},
      {"Labor Hours,Meter Reading\n2,1200", "name its column with --time"},
      {"repair duration (h),operating hours\n5,24", "say which with --time"},
      {"hours,censored (0=yes)\n24,0", "may mean failed or censored"},
      {"hours,status\n24,Stopped working", "may mean failed or censored"},
      {"hours,status\n24,never failed", "may mean failed or censored"},
      {"hours,status (1=returned)\n24,1", "may mean failed or censored"},
      {"unit,hours,\nA,1,200\nB,30,\nC,40,", "has no header above it"},
  }));
  CHECK_THROWS_WITH(read_life_log(Log(text).path(), {}), contains(message));
}

TEST_CASE("a column beside the duration or the start is not taken for part of it") {
  const std::string text = GENERATE("start,Duration (min),Notice (hours)\n2021-01-13 22:00,30,24",
                                    "start,zone,end\n2021-01-13 22:00,West,2021-01-13 22:30Z",
                                    "start,end,Crew hours\n2021-01-13 23:30,2021-01-14 00:00,8");
  CAPTURE(text);
  CHECK(read_outage_log(Log(text).path(), {}).hours == 0.5);
}

TEST_CASE("a status that is coded both ways must be explained") {
  const Log file(GENERATE("hours,status\n24,2\n48,1", "hours,cens\n24,0\n48,1"));
  CHECK_THROWS_WITH(read_life_log(file.path(), {}), contains("may mean failed or censored"));
  const auto lives = read_life_log(file.path(), {}, {.censored = {"1"}}).lifetimes;
  CHECK((!lives[0].censored && lives[1].censored));
}

TEST_CASE("observed times may stand in a single column") {
  Notes notes;
  CHECK(read_observed_times(Log("Repair (days)\n1,5\n0,25\n").path(), {}, notes) == std::vector{6.0, 36.0});
  CHECK_THROWS_WITH(read_observed_times(Log("hours,status\n1,0").path(), {}, notes), contains("censored"));
}

TEST_CASE("a file's name may give its temperature") {
  const auto [name, celsius] = GENERATE(table<std::string, std::optional<double>>({{"dst-25C.csv", 25},
                                                                                   {"dst_-10C.csv", -10},
                                                                                   {"n20degC_1C.csv", -20},
                                                                                   {"run10C.csv", 10},
                                                                                   {"cell_25degC_10C.csv", 25},
                                                                                   {"T25_5C-rate.csv", std::nullopt},
                                                                                   {"0C/dst.csv", 0},
                                                                                   {"0.5C.csv", std::nullopt},
                                                                                   {"25cycles.csv", std::nullopt}}));
  CAPTURE(name);
  CHECK(celsius_in_name(name) == celsius);
}
