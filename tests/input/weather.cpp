// Weather files in each layout, made up here: 500 W/m² from 12:00 to 13:00 by the site's clock, which is UTC+2.
#include <fmt/core.h>

#include <functional>

#include "tests/input/complaint.hpp"
#include "tests/support/folder.hpp"

using namespace evram;

namespace {

using RowText = std::function<std::string(int month, int day, int hour)>;

std::string year_of(const RowText& row, int february = 28) {
  std::string text;
  for (int month = 1; month <= 12; ++month) {
    const int days = month == 2 ? february : static_cast<int>(model::days_in(month - 1));
    for (int day = 1; day <= days; ++day)
      for (int hour = 0; hour < 24; ++hour) text += row(month, day, hour);
  }
  return text;
}

int sun(int hour, int noon) { return hour == noon ? 500 : 0; }

std::string tmy3() {
  return "1,\"TOWN, EAST\",XX,2.0,35.0,30.0,10\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI "
         "(W/m^2),Dry-bulb (C),Wspd (m/s)\n" +
         year_of([](int m, int d, int h) {
           return fmt::format("{:02}/{:02}/1990,{:02}:00,{},0,0,-3.5,4.5\n", m, d, h + 1, sun(h, 12));
         });
}

std::string epw(const std::string& comment, int noon) {
  return "LOCATION,Town,-,XX,none,1,35.0,30.0,2,10\nCOMMENTS 2," + comment +
         "\nDATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n" + year_of([&](int m, int d, int h) {
           return fmt::format("1990,{},{},{},60,?,-3.5,0,0,0,9999,9999,0,{},0,0,0,0,0,0,0,4.5\n", m, d, h + 1,
                              sun(h, noon));
         });
}

std::string pvgis() {
  return "Latitude (decimal degrees): 35.0\nLongitude (decimal degrees): 30.0\nIrradiance Time Offset (h): "
         "0.5\nmonth,year\n1,1990\n"
         "time(UTC),T2m,G(h),Gb(n),Gd(h),WS10m\n" +
         year_of([](int m, int d, int h) {
           return fmt::format("1990{:02}{:02}:{:02}00,-3.5,{},-0.0,0,4.5\n", m, d, h, sun(h, 10));
         }) +
         "\nT2m: 2-m air temperature\n";
}

std::string nsrdb() {
  const auto half_hours = [](int m, int d, int h) {
    return fmt::format("2020,{0},{1},{2},0,{3},0,0,4.5,-3.5\n2020,{0},{1},{2},30,{3},0,0,4.5,-3.5\n", m, d, h,
                       sun(h, 10));
  };
  return "Source,Latitude,Longitude,Time Zone,Local Time "
         "Zone\nNSRDB,35.0,30.0,0,2\nYear,Month,Day,Hour,Minute,GHI,DHI,DNI,Wind Speed,Temperature\n" +
         year_of(half_hours, 29);
}

input::Reading read(const std::string& file, const std::string& weather = "files/w.csv") {
  const Folder folder;
  std::filesystem::create_directory(folder / "files");
  folder.write("files/w.csv", file);
  return input::read_text(start + "stations: {s: {power: 9 kW, solar: {power: 1 kW}, weather: " + weather + "}}", {},
                          folder / "d.yaml");
}

/// The text with the first `old` in it replaced.
std::string with(std::string text, const std::string& old, const std::string& replacement) {
  return text.replace(text.find(old), old.size(), replacement);
}

}  // namespace

TEST_CASE("every layout puts noon at noon, and the resolved scenario needs no file") {
  const int layout = GENERATE(0, 1, 2, 3, 4);
  CAPTURE(layout);
  const std::array<std::function<std::string()>, 5> files{
      tmy3, [] { return epw("", 12); }, [] { return epw("Irradiance Time Offset (h):-0.5", 10); }, pvgis, nsrdb};
  const auto weather = input::read_text(read(files[layout]()).resolved).scenario.stations[0].supply->weather;
  REQUIRE(weather->step * static_cast<double>(weather->samples.size()) == 8760);
  CHECK(weather->time_zone == 2);
  CHECK(weather->latitude == 35);
  CHECK(weather->instant == (layout == 4 ? 0 : 0.5));
  int wrong = 0;
  for (std::size_t i = 0; i < weather->samples.size(); ++i) {
    const model::Weather::Sample& sample = weather->samples[i];
    const int hour = static_cast<int>(static_cast<double>(i) * weather->step) % 24;
    if (sample.global != static_cast<float>(sun(hour, 12)) || sample.temperature != -3.5 || sample.wind != 4.5) ++wrong;
  }
  CHECK(wrong == 0);
}

TEST_CASE("the scenario may set its own clock") {
  CHECK(read(pvgis(), "{file: files/w.csv, time_zone: 3}").scenario.stations[0].supply->weather->samples[13].global ==
        500);
}

TEST_CASE("a gap or a missing value is reported by line, and never read as darkness") {
  const std::string file = tmy3();
  const std::string row = "01/02/1990,13:00,500,0,0,-3.5,4.5\n";
  CHECK_THROWS_WITH(read(with(file, row, "")), contains("w.csv:39:1: 1 h are missing before this row"));
  CHECK_THROWS_WITH(read(with(file, row, row + row)), contains("w.csv:40:1: this row's time repeats"));
  CHECK_THROWS_WITH(read(with(file, row, with(row, "500", "-9900"))),
                    contains(R"(w.csv:39:3: "-9900" is no irradiance)"));
  CHECK_THROWS_WITH(read(with(file, row, with(row, "4.5", ""))), contains("w.csv:39:7: \"\" is not a number"));
  CHECK_THROWS_WITH(read(file.substr(0, file.find("12/31"))), contains("24 h short of a whole year"));
  CHECK_THROWS_WITH(read("when,sun\n1,2\n"), contains("w.csv:1:1: this is no weather layout"));
}

TEST_CASE("a weather column in another unit is refused") {
  const Folder folder;
  std::string text = tmy3();
  folder.write("w.csv", text.replace(text.find("(m/s)"), 5, "(km/h)"));
  CHECK_THROWS_WITH(input::read_text("evram: 1\nweathers: {w: w.csv}", {}, folder / "s.yaml"),
                    contains("must be in m/s"));
}
