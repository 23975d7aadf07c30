#include <fmt/core.h>

#include <algorithm>

#include "sim/output/csv.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/terminal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;
using namespace evram::output;

TEST_CASE("an estimate shows only the digits that it has earned") {
  const study::Estimate estimate{0.8207712, 0.0001, 0.8205712, 0.8209712};
  CHECK(estimate_text(estimate, "1") == "82.077 %");
  CHECK(interval_text(estimate, "1") == "82.057 to 82.097");
  CHECK(estimate_text({21.3456, 1, 19.3, 23.4}, "h") == "21.3 h");
  CHECK(estimate_text({-123456.7, 1000, -125400, -121500}, "money") == "-123,500");
}

TEST_CASE("a share close to 0 or 1 keeps its meaning") {
  CHECK(value_text(1.388889e-20, "1", 5) == "1.3889e-18 %");
  CHECK(value_text(0.99999912345, "1", 5) == "99.9999123 %");
}

TEST_CASE("users' text stays text in a spreadsheet") {
  CHECK(csv_text("=1+2") == "'=1+2");
  CHECK(csv_text("@a,\"b\"") == "\"'@a,\"\"b\"\"\"");
  CHECK(csv_text("fleets/a") == "fleets/a");
}

TEST_CASE("the table says where the time goes, and shows a disagreement even in a measure that it would hide") {
  Simulated run("run: {horizon: 100 days}\nfleets: {vans: {discharge: 3 h, charge: 1 h}}", {.exact = true});
  CHECK_THAT(to_text(run.outcome, false),
             contains("Time lost by vans, 25.0 %: 25.0 % charging.") && contains("agree with") && !contains("charges"));
  for (study::Result& result : run.outcome.results)
    if (result.name == "charges") result.estimates[0].mean *= 2;
  study::cross_check({&run.outcome, 1});
  CHECK_THAT(to_text(run.outcome, false), contains("DISAGREE") && contains("charges") && contains("NO"));
}

TEST_CASE("many stations are shown as a total and the worst few") {
  std::string text = "run: {horizon: 100 days, replications: 20}\nstations:\n";
  for (int i = 0; i < 40; ++i)
    text += fmt::format("  s{}: {{charger: {{failure: {} h, repair: 1 h}}}}\n", i, i == 17 ? 1 : 100);
  const std::string table = to_text(Simulated(text).outcome, false);
  CHECK_THAT(table, contains("all 40 stations") && contains("the worst stations by uptime\n  s17 "));
  CHECK(std::ranges::count(table, '\n') < 20);
}
