#include "analytics/cell/cell.hpp"
#include "analytics/cell/pack.hpp"
#include "tests/support/catch.hpp"

using namespace evram::analytics;

namespace {

/// 2 Ah, from 3 V to 4 V in a straight line.
CellModel straight(double r0, double r1 = 0) {
  const Circuit circuit{.fitted_soc = {0, 1},
                        .fitted_amps = {-4, 2},
                        .time_constants = {30},
                        .soc = {0, 1},
                        .ocv = {3, 4},
                        .resistances = {{r0, r0}, {r1, r1}}};
  return {2, {2.5, 4}, {circuit}};
}

}  // namespace

TEST_CASE("a step gives the same voltage however it is cut") {
  CellModel model = straight(0.05, 0.02);
  model.circuits[0].surface_lead = 72;
  model.circuits[0].surface_time_constant = 90;
  Cell cell(model, 25);
  for (const double seconds : GENERATE(std::vector{45.0}, std::vector{0.001, 0.0, 30.0, 14.999}))
    cell.pass({seconds, -2});
  const double expected = 3.5 - 0.02 * (1 - std::exp(-0.5)) - 0.1 - 0.04 * (1 - std::exp(-1.5));
  CHECK_THAT(cell.volts(0.5, -2), within_abs(expected, 1e-14));
}

TEST_CASE("a pack's charge is a constant current and then an exponential taper") {
  // At 1 A a cell reaches 4 V at 90 %. Its current then falls with the time constant 0.1 ohm × 2 Ah / 1 V = 0.2 h,
  // and is 0.1 A at 99 %.
  const Pack pack = work_out_pack(straight(0.1), {.series = 100, .parallel = 10, .charger_kw = 50, .charger_amps = 10});
  CHECK_THAT(pack.soc.low, within_abs(0, 1e-9));
  CHECK_THAT(pack.soc.high, within_abs(0.99, 1e-9));
  CHECK_THAT(pack.stored_kwh, within_rel(2 * 0.99 * 3.495, 1e-9));
  CHECK_THAT(pack.charge_kwh, within_rel(2 * (0.9 * 3.55 + 0.09 * 4), 1e-9));
  CHECK_THAT(pack.curve.back().hours, within_rel(1.8 + 0.2 * std::log(10), 1e-3));
  CHECK_THAT(pack.curve.front().accepted_kw, within_rel(3.1, 1e-3));
  CHECK(pack.curve.back().stored_kwh == pack.stored_kwh);
  CHECK(pack.warnings.empty());
}

TEST_CASE("a pack's losses follow its load, and its charge keeps within the charger's power") {
  CellModel model = straight(0.1);
  model.circuits[0].ocv = {3.6, 3.6};
  const Pack pack = work_out_pack(model, {.series = 1000, .discharge_kw = 3.5, .charger_kw = 7.6});
  CHECK_THAT(pack.discharge_efficiency(), within_rel(3.5 / 3.6, 1e-8));        // at 1 A
  CHECK_THAT(pack.stored_kwh / pack.charge_kwh, within_rel(3.6 / 3.8, 1e-8));  // at 2 A
  for (const ChargePoint& point : pack.curve) REQUIRE_THAT(point.accepted_kw, within_rel(7.6, 1e-8));
}

TEST_CASE("a heavy load empties a pack early, and a use beyond the fit is named") {
  // 10 W at 2.5 V is 4 A, which drops 0.8 V.
  const Pack pack = work_out_pack(straight(0.2), {.celsius = -10, .discharge_kw = 0.01, .charger_kw = 1});
  CHECK_THAT(pack.soc.low, within_abs(0.3, 0.002));
  REQUIRE(pack.warnings.size() == 2);
  CHECK_THAT(pack.warnings[0], contains("temperature of -10 °C is outside"));
  CHECK_THAT(pack.warnings[1], contains("current"));
  CHECK_THROWS_WITH(work_out_pack(straight(0.2), {.discharge_kw = 1, .charger_kw = 1}),
                    contains("cannot deliver 1 kW"));
}
