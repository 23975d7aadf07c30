#include "sim/input/text/quantity.hpp"

#include "tests/support/catch.hpp"

using namespace evram::input;

namespace {

const Names parameters{{"speed", "λ", "h"}, [](const std::string& name) {
                         return name == "λ" ? ValueWithUnit{0.25, {.time = -1}} : ValueWithUnit{2};
                       }};

}  // namespace

TEST_CASE("quantities are read in hours") {
  const auto [text, value, power] = GENERATE(table<std::string, double, int>({
      {"36 h", 36, 1},
      {"6h", 6, 1},
      {"6 Hours", 6, 1},
      {"90 min", 1.5, 1},
      {"3 s", 3 / 3600.0, 1},
      {"1 year", 8760, 1},
      {"2 weeks", 336, 1},
      {"0.06 /year", 0.06 / 8760, -1},
      {"0.06/yr", 0.06 / 8760, -1},
      {"3 per day", 0.125, -1},
      {"120 FIT", 1.2e-7, -1},
      {"1e-3 /day", 1e-3 / 24, -1},
      {".5", 0.5, 0},
      {"97 %", 0.97, 0},
      {"speed * 120 /year", 240 / 8760.0, -1},
      {"4 days / speed", 48, 1},
      {"1 / 36 min", 60 / 36.0, -1},
      {"1/3 /day", 1 / 72.0, -1},
      {"1 / (speed * λ)", 2, 1},
      {"h * 3 h", 6, 1},
  }));
  CAPTURE(text);
  const ValueWithUnit found = parse_quantity(text, parameters);
  CHECK_THAT(found.value, within_rel(value, 1e-15));
  CHECK(found.dimension == Dimension{.time = power});
}

TEST_CASE("units of one kind convert") {
  const auto [text, same] = GENERATE(table<std::string, std::string>({
      {"50 kW * 90 min", "75 kWh"},
      {"120 kWh/100 km", "1.2 kWh/km"},
      {"1200 Wh/km", "1.2 KWH/KM"},
      {"100 mi", "160.9344 km"},
      {"1.5 MW", "1500 kW"},
      {"1500 mW", "1.5 W"},
      {"3.6 MJ", "1 kWh"},
      {"2000 mAh * 3.6 V", "7.2 Wh"},
      {"50 mohm * 2 A", "100 mV"},
      {"80 /MWh", "0.08 /kWh"},
  }));
  CAPTURE(text);
  CHECK_THAT(parse_quantity(text).value, within_rel(parse_quantity(same).value, 1e-14));
  CHECK(parse_quantity(text).dimension == parse_quantity(same).dimension);
}

TEST_CASE("a quantity that could be misread is refused") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"1/2 h", "may be a fraction or a rate"},
      {"3 /h", "the unit or the parameter h"},
      {"5 moons", "unknown unit \"moons\""},
      {"1,5 days", "write a decimal point"},
      {"1 500 days", "cannot be read from \"500 days\""},
      {"1 day 6 min", "cannot be read from \"6 min\""},
      {"1e999 days", "not a finite number"},
      {".inf", "not a finite number"},
      {"-.inf", "not a finite number"},
      {".NaN", "not a finite number"},
      {"nan days", "not a finite number"},
      {"1 / 0", "not a finite number"},
      {"sped * 2", "did you mean \"speed\"?"},
      {"(2 * 3", "closing bracket"},
      {"2 *", "ends too soon"},
      {"days", "no number before days"},
      {std::string(500, '('), "too many brackets"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(parse_quantity(text, parameters), contains(message));
}
