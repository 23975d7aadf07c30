// Saving a result, and opening one.
#include <memory>
#include <mutex>
#include <utility>

#include "sim/api/checks.hpp"
#include "sim/api/result.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/result_file.hpp"
#include "sim/output/files/stored.hpp"
#include "sim/output/report/report.hpp"

namespace evram {
namespace {

/// HDF5 has one state for the whole process and is not always built for threads, so callers take turns.
std::unique_lock<std::mutex> lock_hdf5() {
  static std::mutex mutex;
  return std::unique_lock(mutex);
}

api::ResultData read_outcomes(const output::StoredResult& stored, const std::filesystem::path& file) {
  const auto reading = std::make_shared<input::ExperimentReading>();
  reading->experiment = input::rebuild_experiment(stored.text, file);
  reading->files = {file};
  api::ResultData data{reading};
  data.outcomes = stored.outcomes(reading->experiment);
  return data;
}

}  // namespace

void Result::save(const std::filesystem::path& file) const {
  const input::Place place = input::Place::in(file.string());
  if (!data_->is_complete)
    place.fail("a run that was stopped cannot be saved; run it to its end, or keep its json() or csv()");
  const bool needs_tallies = data_->outcomes.front().simulated && !data_->experiment().is_sweep();
  if (needs_tallies && !data_->tallies)
    place.fail("a run that was opened holds no replications to save; copy the file that it came from");
  api::check_result_name(file);
  api::check_not_input(file, data_->reading->files, "");
  const auto lock = lock_hdf5();
  output::save_result(file, data_->experiment(), data_->outcomes, data_->tallies.get());
}

void Result::save_report(const std::filesystem::path& file, const View& view) const {
  api::check_report_name(file);
  api::check_not_input(file, data_->reading->files, " for the report");
  output::save_text(file, html(view));
}

Result open(const std::filesystem::path& file) try {
  const auto lock = lock_hdf5();
  const output::StoredResult stored(file);
  api::ResultData data = read_outcomes(stored, file);
  if (!data.experiment().is_sweep()) {
    const auto batches = [&](const study::Result& result) { return stored.batches(result); };
    data.stored_report = output::report(data.experiment(), data.outcomes, batches, {});
  }
  return Result(std::make_shared<const api::ResultData>(std::move(data)));
} catch (const output::BadFile& error) {
  throw InputError(error.what());
}

Result api::open_summary(const std::filesystem::path& file) {
  const auto lock = lock_hdf5();
  return Result(std::make_shared<const ResultData>(read_outcomes(output::StoredResult(file), file)));
}

std::string api::stored_yaml(const std::filesystem::path& file) {
  const auto lock = lock_hdf5();
  return output::StoredResult(file).text.scenarios.front();
}

}  // namespace evram
