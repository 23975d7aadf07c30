#include "sim/output/files/checkpoint.hpp"

#include "sim/study/runner.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/folder.hpp"
#include "tests/support/simulated.hpp"

using namespace evram;
namespace fs = std::filesystem;

namespace {

const std::string text =
    "run: {horizon: 9 days, replications: 4, times: [1 h]}\nfleets: {f: {discharge: 3 h, charge: 1 h}}";

void save_one_by_one(const fs::path& path, study::TallyStore& ledger) {
  output::Checkpoint checkpoint(path, ledger, "whole");
  for (int batch = 0; batch < 4; ++batch)
    checkpoint.add(std::vector<study::BatchRange>{{0, 0, batch, 1}}), checkpoint.save();
}

}  // namespace

TEST_CASE("a checkpoint cut short anywhere keeps its whole records, and can be added to") {
  const Folder folder;
  Simulated whole(text);
  const std::size_t record = 20 + whole.ledger.rows({0, 0, 0, 1}).size_bytes();
  for (std::size_t cut = 0; cut <= 4 * record; cut += 31) {
    save_one_by_one(folder / "c", whole.ledger);
    fs::resize_file(folder / "c", fs::file_size(folder / "c") - cut);
    study::TallyStore ledger(whole.experiment), again(whole.experiment);
    output::Checkpoint checkpoint(folder / "c", ledger, "whole");
    checkpoint.load();
    REQUIRE(study::Estimator(ledger, 0).replications() == (4 * record - cut) / record);

    study::simulate(ledger, ledger.whole_spans(), study::Threads(1), {.observer = [&](const study::Progress& progress) {
                      return checkpoint.add(progress.finished), true;
                    }});
    checkpoint.save();
    output::Checkpoint(folder / "c", again, "whole").load();
    REQUIRE(sums_of(again) == sums_of(whole.ledger));
  }
}

TEST_CASE("a damaged record is not believed") {
  const Folder folder;
  Simulated whole(text);
  save_one_by_one(folder / "c", whole.ledger);
  std::fstream(folder / "c", std::ios::in | std::ios::out | std::ios::binary).seekp(-9, std::ios::end).put('!');
  study::TallyStore ledger(whole.experiment);
  output::Checkpoint(folder / "c", ledger, "whole").load();
  CHECK(study::Estimator(ledger, 0).replications() == 3);
}

TEST_CASE("a checkpoint of other work is refused and left alone") {
  const Folder folder;
  Simulated whole(text), other(text, {.settings = {{"run.seed", "2"}}});
  save_one_by_one(folder / "c", whole.ledger);
  output::Checkpoint foreign(folder / "c", other.ledger, "whole");
  CHECK_THROWS_WITH(foreign.load(), contains("different scenario"));
  foreign.remove();
  CHECK(fs::exists(folder / "c"));
  CHECK_THROWS_WITH(output::Checkpoint(folder / "c", whole.ledger, "shard 1/2").load(), contains("different scenario"));
}
