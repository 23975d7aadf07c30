#include "sim/output/files/result_file.hpp"

#include <cassert>

#include "sim/output/files/dimension.hpp"
#include "sim/output/files/experiment.hpp"
#include "sim/output/files/measure_group.hpp"
#include "sim/output/files/stored.hpp"

namespace evram::output {
namespace {

void write_sweep_scenarios(const hdf5::Object& file, const model::Experiment& experiment) {
  std::vector<Dimension> varied = varied_dimensions(experiment);
  const Dimensions dimensions = pointers_to(varied);
  const hdf5::Object dataset = file.add("scenarios", shape_of(dimensions), scenario_texts(experiment));
  attach_scales(file, dataset, dimensions);
}

void write_batch_sizes(const hdf5::Object& file, const study::Batches& batches) {
  std::vector<std::int64_t> sizes(batches.count());
  for (int batch = 0; batch < batches.count(); ++batch) sizes[batch] = batches.size(batch);
  Dimension replications("replication", sizes.size());
  const hdf5::Object dataset = file.add("batch_size", {sizes.size()}, sizes);
  attach_scales(file, dataset, {&replications});
}

}  // namespace

void save_result(const std::filesystem::path& path, const model::Experiment& experiment,
                 std::span<const study::Outcome> outcomes, const study::TallyStore* tallies) {
  assert(outcomes.size() == experiment.points.size());
  if (experiment.is_sweep()) tallies = nullptr;  // a sweep's file holds no replications
  std::int64_t events = 0;
  for (const study::Outcome& outcome : outcomes) events += outcome.events;
  hdf5::save(path, [&](const hdf5::Object& file) {
    write_root_attributes(file, experiment, experiment.is_sweep() ? "sweep" : "run");
    file.set("replications", outcomes.front().replications);
    file.set("events", events);
    if (experiment.is_sweep()) write_sweep_scenarios(file, experiment);
    if (tallies) write_batch_sizes(file, tallies->batches(0));
    for (const model::Kind kind : model::kinds) write_measure_group(file, kind, experiment, outcomes, tallies);
    store_outcomes(file, experiment, outcomes);
  });
}

}  // namespace evram::output
