#include "sim/input/read.hpp"
#include "sim/input/sensitivity_factors.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/folder.hpp"

using namespace evram;

namespace {

input::Reading with_table(const std::string& table, const std::vector<input::Setting>& settings = {}) {
  const Folder folder;
  folder.write("parts.csv", table);
  return input::read_text(
      "evram: 1\nrun: {horizon: 1 h}\ntables: {blocks: parts.csv}\nfleets: {a: {vehicle: {series: [motor, pack]}}}",
      settings, folder / "s.yaml");
}

const std::string clean = "name,failure (1/year),repair (h)\nmotor,0.5,1500\npack,2,36.5\n";

}  // namespace

TEST_CASE("a table of parts reads the same however it was saved") {
  const std::string table = GENERATE(
      as<std::string>{}, clean, std::string("name,failure,repair\nmotor,0.5 /year,1500 h\npack,2/yr,36.5h"),
      std::string("\xEF\xBB\xBFPart;Failure rate [per year];MTTR (Hours)\r\nmotor;0,5;1.500\r\npack;2;36,5\r\n"),
      std::string("Our parts, 2024\n\nNAME\tfailure_per_year\trepair_h\tsource\n\npack\t2\t36.5\t\"a, "
                  "\"\"b\"\"\"\nmotor\t0.5\t1,500\n\t\t\n"),
      std::string("sep=,\nname,failure (failures/year),repair (h),\n motor ,5E-01,\"1,500.0\",\npack,2,36.5,\n"),
      std::string("name;failure (1/year);repair (h)\nmotor;0,5;1\xC2\xA0"
                  "500\npack;2;36,5"),
      std::string("name,failure (1e-3/year),repair (h)\nmotor,500,62 days 12 h\npack,2000,36:30\nTotal,2500,"),
      std::string("name,failure (×10⁻³/year),repair (1000 h)\nmotor,500,1.5\npack,2000,0.0365"),
      std::string("name,failure,repair\n,per million years,h\nmotor,5e5,1500\npack,2e6,36.5"),
      std::string("name,failure (x10-3 /year),repair (h)\nmotor,500,1500\npack,2000,36.5"),
      std::string("name,failure (failures per million years),repair\nmotor,5e5,1500 h\npack,2e6,36 h 30 min"));
  CAPTURE(table);
  const model::Block block = *with_table(table).scenario.fleets[0].vehicle;
  CHECK_THAT(mean(block.leaves[0].part.failure), within_rel(17520.0, 1e-14));
  CHECK_THAT(mean(block.leaves[0].part.repair), within_rel(1500.0, 1e-14));
  CHECK_THAT(mean(block.leaves[1].part.failure), within_rel(4380.0, 1e-14));
  CHECK_THAT(mean(block.leaves[1].part.repair), within_rel(36.5, 1e-14));
}

TEST_CASE("a table's rows can be set, and are in the resolved scenario") {
  const std::string resolved = with_table(clean, {{"blocks.pack.repair", "2 h"}}).resolved;
  CHECK(mean(input::read_text(resolved).scenario.fleets[0].vehicle->leaves[1].part.repair) == 2);
}

TEST_CASE("a mistake in a table is reported at its cell") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"name,failure\nmotor,1 h\npack,2", R"(parts.csv:3:2: blocks.pack.failure: "2" has no unit)"},
      {"name;failure (h)\nmotor;1,500\npack;2", "parts.csv:2:2: \"1,500\" may have a decimal comma or thousands"},
      {"name,failure (h)\nmotor,1,5\npack,2", "parts.csv:2:3: \"5\" has no header above it"},
      {"name,failure (h),repiar\nmotor,1,1 h\npack,2", R"(parts.csv:1:3: blocks.motor.repiar: unknown key "repiar")"},
      {"name,failure (h)\nmotor,1\nmotor,2", R"(parts.csv:3:1: "motor" is already defined)"},
      {"name,failure (10⁻⁵/h)\nmotor,1\npack,2", "parts.csv:2:2: blocks.motor.failure"},
      {"name,failure (h),\nmotor,1,5\npack,2,", "parts.csv:2:3: \"5\" has no header above it"},
      {"name,failure (h),mttf (h)\nmotor,1,1", "parts.csv:1:3: a second column gives `failure`"},
      {"name,failure (h)\n\"motor,1", "parts.csv:2:1: this cell's opening quote is never closed"},
      {"motor,1 h\npack,2 h", "parts.csv:1:1: found no header"},
      {"PK\x03\x04", "save a table as CSV"},
  }));
  CHECK_THROWS_WITH(with_table(text), contains(message));
}

TEST_CASE("charging points come from a table") {
  const Folder folder;
  folder.write("p.csv", "Point,No. of Vehicles (N) (per Year),Annual Outage (U) (Hour)\n1,100,876\n2,300,0\n");
  const auto scenario =
      input::read_text("evram: 1\nrun: {horizon: 1 h}\ngrids: {g: {charging_points: p.csv, mean_outage: 1 h}}", {},
                       folder / "s.yaml")
          .scenario;
  CHECK_THAT(mean(scenario.grids[0].block->leaves[0].part.failure), within_rel(39.0, 1e-12));
}

TEST_CASE("a setting may replace a file before it is read, or change how it is read") {
  const Folder folder;
  folder.write("cuts.csv", "site,start,hours\nA,2024-01-01 06:00,1\nB,2024-01-02 06:00,2");
  const std::string text = "evram: 1\nrun: {horizon: 1 h}\ngrids: {g: {replay: {file: lost.csv, period: 1 week}}}";
  const input::Source source(text, {{"grids.g.replay.file", "cuts.csv"}}, folder / "s.yaml");
  const auto hours_out = [&](const std::vector<input::Setting>& changes) {
    return cycle_of(*source.scenario(changes).grids[0].block->leaves[0].machine).down_hours;
  };
  CHECK(hours_out({}) == 3);
  CHECK(hours_out({{"grids.g.replay.where", "site=B"}}) == 2);
  CHECK(input::find_levers(source, 0.1, {}).empty());
}
