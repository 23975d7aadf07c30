#include "sim/output/files/checkpoint.hpp"

#include <fstream>

#include "sim/output/files/revisions.hpp"
#include "sim/study/runner.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/folder.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;
namespace fs = std::filesystem;

namespace {

const std::string four_replications =
    "run: {horizon: 9 days, replications: 4, times: [1 h]}\nfleets: {f: {discharge: 3 h, charge: 1 h}}";

/// Saves each of the four replications as a record of its own.
void save_one_by_one(const fs::path& path, study::TallyStore& tallies) {
  output::Checkpoint checkpoint(path, tallies, "whole");
  for (int batch = 0; batch < 4; ++batch) {
    checkpoint.add(std::vector<study::BatchRange>{{0, 0, batch, 1}});
    checkpoint.save();
  }
}

}  // namespace

TEST_CASE("a checkpoint cut short anywhere keeps its whole records, and can be added to") {
  const Folder folder;
  Simulated whole(four_replications);
  const std::size_t row_bytes = whole.tallies.rows({0, 0, 0, 1}).size_bytes();
  const std::size_t record_bytes = sizeof(study::BatchRange) + row_bytes + sizeof(std::uint32_t);
  for (std::size_t cut = 0; cut <= 4 * record_bytes; cut += 31) {
    save_one_by_one(folder / "c", whole.tallies);
    fs::resize_file(folder / "c", fs::file_size(folder / "c") - cut);
    study::TallyStore resumed(whole.experiment);
    output::Checkpoint checkpoint(folder / "c", resumed, "whole");
    checkpoint.load();
    REQUIRE(study::Estimator(resumed, 0).replications() == (4 * record_bytes - cut) / record_bytes);

    const auto add_to_checkpoint = [&](const study::Progress& progress) {
      checkpoint.add(progress.finished);
      return true;
    };
    study::simulate(resumed, resumed.whole_spans(), study::Threads(1), {.observer = add_to_checkpoint});
    checkpoint.save();
    study::TallyStore reloaded(whole.experiment);
    output::Checkpoint(folder / "c", reloaded, "whole").load();
    REQUIRE(sums_of(reloaded) == sums_of(whole.tallies));
  }
}

TEST_CASE("a damaged record is not believed") {
  const Folder folder;
  Simulated whole(four_replications);
  save_one_by_one(folder / "c", whole.tallies);
  std::fstream file(folder / "c", std::ios::in | std::ios::out | std::ios::binary);
  file.seekp(-9, std::ios::end);  // into the last sum of the last record
  file.put('!');
  file.close();
  study::TallyStore tallies(whole.experiment);
  output::Checkpoint(folder / "c", tallies, "whole").load();
  CHECK(study::Estimator(tallies, 0).replications() == 3);
}

TEST_CASE("work of the first revision fits a scenario whatever its duties are called") {
  using output::comparable_text;
  CHECK(comparable_text("[{leave: 1 h, name: early, route 4}, {leave: 2 h}]", 1) == "[{leave: 1 h}, {leave: 2 h}]");
  CHECK(comparable_text(R"({leave: 1 h, name: "a \"}\" \\"})", 1) == "{leave: 1 h}");
  CHECK(comparable_text("{leave: 1 h, name: early}", 2) == "{leave: 1 h, name: early}");
  for (const char* text : {"{a, name: }", "{a, name: b", "{a, name: b\n}", "{a, name: \"b}", "{a, name: \"b\", c}"})
    CHECK(comparable_text(text, 1) == text);
}

TEST_CASE("a checkpoint of other work is refused and left alone") {
  const Folder folder;
  Simulated whole(four_replications);
  Simulated other(four_replications, {.settings = {{"run.seed", "2"}}});
  save_one_by_one(folder / "c", whole.tallies);
  output::Checkpoint foreign(folder / "c", other.tallies, "whole");
  CHECK_THROWS_WITH(foreign.load(), contains("different scenario"));
  foreign.remove();
  CHECK(fs::exists(folder / "c"));
  CHECK_THROWS_WITH(output::Checkpoint(folder / "c", whole.tallies, "shard 1/2").load(),
                    contains("different scenario"));
}
