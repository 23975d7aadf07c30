// The table of measures, and the manual's copy of it.
#include "sim/model/measure_table.hpp"

#include <fmt/format.h>

#include <fstream>
#include <map>
#include <set>

#include "tests/support/catch.hpp"

using namespace evram::model;

namespace {

std::string line_in_manual(const MeasureRow& row) {
  const std::map<Labels, std::string> labels{
      {Labels::none, ""},        {Labels::part, "/PART"},  {Labels::watch, "/LABEL"}, {Labels::item, "/ITEM"},
      {Labels::cause, "/CAUSE"}, {Labels::duty, "/DUTY"},  {Labels::age, "/AGE"},     {Labels::percent, "/PERCENT"},
      {Labels::month, "/MONTH"}, {Labels::plant, "/PLANT"}};
  const std::map<Axis, std::string> axes{
      {Axis::none, ""}, {Axis::times, " over `times`"}, {Axis::durations, " over `durations`"}};
  const std::map<ValueRange, std::string> ranges{{ValueRange::share, "0 to 1"},
                                                 {ValueRange::nonnegative, "0 or more"},
                                                 {ValueRange::bulk, "0 or more"},
                                                 {ValueRange::any, "any"}};
  const std::map<Better, std::string> directions{
      {Better::higher, "higher"}, {Better::lower, "lower"}, {Better::neither, "neither"}};
  return fmt::format("| `{}{}`{} | {} | {} | {} | {} |", row.name, labels.at(row.labels), axes.at(row.axis), row.unit,
                     ranges.at(row.range), directions.at(row.better), row.meaning);
}

std::multiset<std::string> rows_in_manual() {
  std::ifstream page(EVRAM_SOURCE_DIR "/docs/measures.md");
  std::multiset<std::string> rows;
  for (std::string line; std::getline(page, line);)
    if (line.starts_with("| `")) rows.insert(line);
  return rows;
}

}  // namespace

TEST_CASE("docs/measures.md has each row of the table once, and no others") {
  std::multiset<std::string> rows = rows_in_manual();
  for (const Quantity quantity : all_quantities()) {
    const std::string line = line_in_manual(row_of(quantity));
    INFO("the page should have: " << line);
    CHECK(rows.count(line) == 1);
    rows.erase(line);
  }
  for (const std::string& line : rows) FAIL_CHECK("the table does not have: " << line);
}

TEST_CASE("each name leads back to its own quantity") {
  REQUIRE(all_quantities().size() > static_cast<std::size_t>(Quantity::missed_by_duty));
  for (const Quantity quantity : all_quantities()) CHECK(find_quantity(row_of(quantity).name) == quantity);
  CHECK(find_quantity("steady_broken_by/motor") == Quantity::broken_by);
  CHECK(find_quantity("availabilit") == std::nullopt);
}

TEST_CASE("the better direction comes from the table, and not from the words in a name") {
  CHECK(better_direction("waited_within") == Better::higher);
  CHECK(better_direction("waiting") == Better::lower);
  CHECK(better_direction("broken_by/availability") == Better::lower);
  CHECK(better_direction("energy_sold") == Better::higher);
  CHECK(better_direction("steady_uptime") == Better::higher);
  CHECK(better_direction("mttf") == Better::higher);
}
