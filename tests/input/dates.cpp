#include "sim/input/text/date.hpp"
#include "sim/input/text/time.hpp"
#include "tests/support/catch.hpp"

using namespace evram::input;

TEST_CASE("common spellings of a moment agree") {
  const std::string text = GENERATE(
      "2021-01-14 16:05", "2021-01-14T16:05:00", "2021-01-14T16:05:00.000Z", "2021/1/14 4:05 PM", "14/01/2021 16:05",
      "14.1.21, 16:05:00", "14-Jan-21 16:05", "14 January 2021 at 4:05 p.m.", "Thursday, January 14th, 2021 4:05pm",
      "Thu Jan 14 16:05:00 UTC 2021", "14JAN2021:16:05:00", "20210114T1605", "20210114160500", "16:05 14/01/2021",
      "2021-01-14 17:05:00+01:00", "Thu, 14 Jan 2021 08:05:00 -0800", "2021-01-14 08:05 PST", "1610640300",
      "1610640300000", "44210.6701388889", "44210,6701388889");
  CAPTURE(text);
  const auto moment = parse_date(text, DateOrder::day_first);
  REQUIRE(moment);
  CHECK(moment->utc() == 1610640300);
}

TEST_CASE("the order decides only what the date does not show") {
  const auto day = [](const char* text, DateOrder order) { return date_text(parse_date(text, order).value().clock); };
  CHECK(day("01-02-03", DateOrder::day_first) == "2003-02-01 00:00");
  CHECK(day("01-02-03 12 am", DateOrder::month_first) == "2003-01-02 00:00");
  CHECK(day("01-02-03 12:30 PM", DateOrder::year_first) == "2001-02-03 12:30");
  CHECK(day("1999-02-03 24:00", DateOrder::month_first) == "1999-02-04 00:00");
  CHECK(date_text(start_of_week(1610640300)) == "2021-01-11 00:00");
}

TEST_CASE("what is not a date is refused") {
  const std::string text = GENERATE("", "soon", "29/02/2021", "1/14/2021", "14/1", "2021-01-14 25:00", "12", "16:05",
                                    "2021-01-14 13:00 PM", "2021-01-14 10:61", "14 Jan 2021 16:05 XYZ", "14/1/202");
  CAPTURE(text);
  CHECK(!parse_date(text, DateOrder::day_first));
}

TEST_CASE("stopwatch times") {
  CHECK(parse_duration("26:05") == 93900);
  CHECK(parse_duration("26:05", "", true) == 1565);
  CHECK(parse_duration("26:05.5") == 1565.5);
  CHECK(parse_duration("1d 02:05:30,25") == 93930.25);
  CHECK(parse_duration("2 days, 0:00:01") == 172801);
  CHECK(!parse_duration("1:99"));
}
