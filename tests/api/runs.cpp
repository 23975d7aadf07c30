// Scenarios, runs and their results, through the library's face alone.
#include <algorithm>
#include <cmath>
#include <thread>

#include "tests/api/vans.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/folder.hpp"

using namespace evram;

TEST_CASE("a result outlives its scenario, and has the exact value beside the estimate") {
  const Result result = run(vans());
  const Measure measure = result[availability];
  CHECK_THAT(measure.exact, within_abs(0.9, 1e-9));
  CHECK_THAT(measure.mean, within_abs(0.9, 5 * measure.standard_error));
  CHECK((measure.low < measure.mean && measure.mean < measure.high));
  CHECK(measure.agreement == Agreement::agrees);
  CHECK(result.is_complete());
  CHECK(result.replications() == 200);
  CHECK_THAT(result.text(), contains("fleets/vans"));
}

TEST_CASE("a scenario that is built key by key gives the bits of its text, at any number of threads") {
  Scenario built;
  built.set("run", "{horizon: 1 year, warmup: 30 days, times: [10 h, 90 h]}").set("run.replications", 200);
  built.set("fleets.vans", "{size: 3}").set("fleets.vans.required=2");
  built.set("fleets.vans.vehicle", "{failure: 90 h, repair: 10 h}");
  CHECK(run(built, {.threads = 3}).csv() == run(vans(), {.threads = 1}).csv());
  CHECK(run(Scenario::from_text(built.validate().yaml)).csv() == run(built).csv());
  CHECK(run(built, {.seed = 2}).csv() != run(built).csv());
}

TEST_CASE("a mistake is an InputError with the command line's message") {
  CHECK_THROWS_AS(vans().set("fleets.vans.vehicle.repair", 10).validate(), InputError);
  CHECK_THROWS_WITH(vans().set("fleets.vans.vehicle.repair", 10).validate(), contains("has no unit"));
  CHECK_THROWS_WITH(Scenario::from_file("no-such.yaml"), contains("no-such.yaml"));
  CHECK_THROWS_WITH(run(vans(), {.threads = -1}), contains("--threads"));
  CHECK_THROWS_WITH(solve(vans())["fleets/vans/availabilty"], contains("availability"));
  CHECK_THROWS_AS(solve(vans()).measures(1), std::out_of_range);
}

TEST_CASE("solve gives curves and the long run") {
  const Result result = solve(vans());
  CHECK_THAT(result["fleets/vans/mttf"].value(), within_rel(90, 1e-9));
  CHECK_THAT(result["fleets/vans/reliability_at@90 h"].value(), within_rel(std::exp(-1), 1e-9));
  const std::vector<Measure> curve = result.curve("fleets/vans/reliability_at");
  REQUIRE(curve.size() == 2);
  CHECK(curve[0].at == 10);
  CHECK(std::isnan(curve[0].mean));
}

TEST_CASE("a sweep has a point for each value") {
  const std::vector<std::string> vary{"fleets.vans.vehicle.repair=10 h,30 h"};
  const Result result = GENERATE(true, false) ? sweep(vans(), vary) : solve_sweep(vans(), vary);
  REQUIRE(result.point_count() == 2);
  CHECK(result.varied_values(1) == std::vector<std::string>{"30 h"});
  CHECK_THAT(result.measure(availability, 1).exact, within_abs(0.75, 1e-9));
  CHECK_THROWS_WITH(result[availability], contains("measure(path, point)"));
}

TEST_CASE("a run to a precision goes on until it has it") {
  const Measure measure = run(vans(), {.until = {"fleets/vans/availability=0.0005"}})[availability];
  CHECK(measure.high - measure.low <= 0.001);
  CHECK(run(vans(), {.replications = 100, .until = {"fleets/vans/availability=1e-6"}}).unmet_targets().size() == 1);
}

TEST_CASE("a result that is saved opens with the same numbers and report") {
  const Folder folder;
  const Result result = run(vans());
  result.save(folder / "vans.h5");
  const Result opened = open(folder / "vans.h5");
  CHECK(opened.csv() == result.csv());
  CHECK(opened.html() == result.html());
  opened.save_report(folder / "vans.html");
  CHECK(std::filesystem::file_size(folder / "vans.html") == result.html().size());
  CHECK_THROWS_AS(open(folder / "vans.html"), InputError);
  CHECK_THROWS_WITH(result.save(folder / "vans.csv"), contains("a result is HDF5"));
}

TEST_CASE("a result never overwrites its scenario") {
  const Folder folder;
  folder.write("vans.yaml", vans().text());
  const Result result = run(Scenario::from_file(folder / "vans.yaml"));
  CHECK_THROWS_WITH(result.save(folder / "vans.yaml"), contains("overwrite"));
  CHECK_THROWS_WITH(result.save_report(folder / "vans.yaml"), contains("overwrite"));
}

TEST_CASE("several threads may run and save at once") {
  const Folder folder;
  const auto run_and_save = [&](const std::string& name) { run(vans()).save(folder / name); };
  std::thread other(run_and_save, "a.h5");
  run_and_save("b.h5");
  other.join();
  CHECK(open(folder / "a.h5").csv() == open(folder / "b.h5").csv());
}

TEST_CASE("progress rises to 1") {
  std::vector<double> shares;
  run(vans(), {.on_progress = [&](const Progress& progress) { shares.push_back(progress.share); }});
  REQUIRE_FALSE(shares.empty());
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.back() == 1);
}

TEST_CASE("a run that is stopped returns what it has, and other operations throw") {
  const Options options{.replications = 100'000'000, .should_stop = [] { return true; }};
  const Result result = run(vans(), options);
  CHECK_FALSE(result.is_complete());
  CHECK(result.replications() < 100'000'000);
  CHECK_THROWS_WITH(result.save("stopped.h5"), contains("stopped"));
  CHECK_THROWS_AS(solve(vans(), options), Stopped);
  CHECK_THROWS_AS(rank(vans(), {}, options), Stopped);
}

TEST_CASE("what a callback throws reaches the caller") {
  const Options options{.on_progress = [](const Progress&) { throw std::domain_error("mine"); }};
  CHECK_THROWS_AS(run(vans(), options), std::domain_error);
}

TEST_CASE("a warning goes to the callback, and stays with the result") {
  Scenario scenario = vans();
  scenario.set("parameters.life", "{uniform: [80 h, 100 h]}").set("fleets.vans.vehicle.failure", "life");
  std::vector<std::string> heard;
  const Result result = solve(scenario, {.on_warning = [&](const std::string& text) { heard.push_back(text); }});
  CHECK(heard.size() == 1);
  CHECK(result.warnings() == heard);
}
