#include "sim/output/files/measure_group.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <limits>
#include <map>

#include "sim/output/files/dimension.hpp"

namespace evram::output {
namespace {

using model::Axis;
using study::Estimate;
using study::Outcome;
using study::Result;

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The results that share a stem, such as every fleet's `availability` or `watch/LABEL`, at every point of a sweep.
struct Variable {
  struct Entry {
    std::size_t point;
    const Result* result;
  };

  std::string name;
  std::vector<Entry> entries;  // by point, and then by subject

  const Result& first_result() const { return *entries.front().result; }
};

/// Gathers the results of one kind of subject into variables, and writes each as a few datasets. A variable's
/// dimensions are the varied keys, the subject, the label and the time, as far as it has them.
class MeasureGroup {
 public:
  MeasureGroup(model::Kind kind, const model::Experiment& experiment, std::span<const Outcome> outcomes)
      : kind_(kind),
        outcomes_(outcomes),
        varied_(varied_dimensions(experiment)),
        subjects_(std::string(singular(kind))) {
    for (std::size_t point = 0; point < outcomes.size(); ++point) {
      for (const double time : outcomes[point].scenario->run.times) times_.include(time);
      for (const double duration : outcomes[point].scenario->run.durations) durations_.include(duration);
      for (const Result& result : outcomes[point].results)
        if (result.kind == kind) include({point, &result});
    }
  }

  void write(const hdf5::Object& file, const study::TallyStore* tallies) {
    const hdf5::Object group = file.add_group(std::string(plural(kind_)));
    if (variables_.empty()) return;
    if (tallies) {
      estimator_.emplace(*tallies, 0);
      replications_.emplace("replication", static_cast<std::size_t>(tallies->batches(0).count()));
    }
    for (const Variable& variable : variables_) {
      if (tallies) write_replications(group, variable);
      if (!variable.first_result().estimates.empty()) write_estimates(group, variable);
      write_summary(group, variable, "_exact", [](const Result& result) { return result.exact.points; });
    }
  }

 private:
  void include(Variable::Entry entry) {
    const Result& result = *entry.result;
    subjects_.include(subject_of(entry));
    if (Dimension* labels = label_dimension(result)) labels->include(result.label());
    variable_named(result.stem()).entries.push_back(entry);
  }

  /// Adds the variable if it is new.
  Variable& variable_named(const std::string& name) {
    const auto found = std::ranges::find(variables_, name, &Variable::name);
    if (found != variables_.end()) return *found;
    variables_.push_back({name});
    return variables_.back();
  }

  const std::string& subject_of(Variable::Entry entry) const {
    return subject_name(*outcomes_[entry.point].scenario, kind_, entry.result->subject);
  }

  /// Adds the dimension if it is new. Returns null if the result has no label.
  Dimension* label_dimension(const Result& result) {
    if (result.label().empty()) return nullptr;
    const std::string name(model::label_kind(result.name));
    return &labels_.try_emplace(name, name).first->second;
  }

  /// Returns null if the result is a single number.
  Dimension* curve_dimension(const Result& result) {
    if (result.axis == Axis::none) return nullptr;
    return result.axis == Axis::times ? &times_ : &durations_;
  }

  Dimensions dimensions_of(const Variable& variable) {
    Dimensions dimensions = pointers_to(varied_);
    dimensions.push_back(&subjects_);
    if (Dimension* labels = label_dimension(variable.first_result())) dimensions.push_back(labels);
    if (Dimension* curve = curve_dimension(variable.first_result())) dimensions.push_back(curve);
    return dimensions;
  }

  /// Returns where each number of a result lies in its variable, counted in row-major order.
  std::vector<std::size_t> offsets_of(Variable::Entry entry) {
    const Result& result = *entry.result;
    // A run's subjects are in the scenario's order, which saves looking up thousands of names.
    std::size_t offset = result.subject;
    if (!varied_.empty()) offset = entry.point * subjects_.size() + subjects_.index_of(subject_of(entry));
    if (const Dimension* labels = label_dimension(result))
      offset = offset * labels->size() + labels->index_of(result.label());
    const Dimension* curve = curve_dimension(result);
    if (!curve) return {offset};
    std::vector<std::size_t> offsets;
    for (const double time : outcomes_[entry.point].axis(result))
      offsets.push_back(offset * curve->size() + curve->index_of(time));
    return offsets;
  }

  /// Writes one dataset. `values_of` gives a result's numbers for it, or none if the result lacks them.
  void write_summary(const hdf5::Object& group, const Variable& variable, const std::string& suffix,
                     const std::function<std::vector<double>(const Result&)>& values_of) {
    const Dimensions dimensions = dimensions_of(variable);
    std::vector<double> numbers(element_count(dimensions), missing);
    for (const Variable::Entry entry : variable.entries) {
      const std::vector<double> values = values_of(*entry.result);
      const std::vector<std::size_t> offsets = offsets_of(entry);
      assert(values.empty() || values.size() == offsets.size());
      for (std::size_t i = 0; i < values.size(); ++i) numbers[offsets[i]] = values[i];
    }
    const hdf5::Object dataset = group.add(variable.name + suffix, shape_of(dimensions), numbers);
    dataset.set("units", variable.first_result().unit);
    attach_scales(group, dataset, dimensions);
  }

  void write_estimates(const hdf5::Object& group, const Variable& variable) {
    const auto write_field = [&](const std::string& suffix, double Estimate::*field) {
      write_summary(group, variable, suffix, [field](const Result& result) {
        std::vector<double> values(result.estimates.size());
        std::ranges::transform(result.estimates, values.begin(), field);
        return values;
      });
    };
    write_field("_mean", &Estimate::mean);
    write_field("_stderr", &Estimate::error);
    write_field("_low", &Estimate::low);
    write_field("_high", &Estimate::high);
  }

  /// Copies a result's value in each replication into `block`, which holds the dataset from `block_offset` on.
  void copy_replications(Variable::Entry entry, std::size_t block_offset, std::vector<double>& block) {
    const Result& result = *entry.result;
    if (!result.measure) return;
    const std::vector<std::size_t> offsets = offsets_of(entry);
    for (int i = 0; i < std::ssize(result.estimates); ++i)
      std::ranges::copy(estimator_->values(*result.measure, i),
                        &block[offsets[i] * replications_->size() - block_offset]);
  }

  /// Writes a block of subjects at a time, so that both the memory and the number of writes stay small.
  void write_replications(const hdf5::Object& group, const Variable& variable) {
    constexpr std::size_t numbers_per_block = 1 << 17;
    assert(varied_.empty());  // so the subject is the first dimension
    Dimensions dimensions = dimensions_of(variable);
    dimensions.push_back(&*replications_);
    const hdf5::Object dataset = group.add_blank(variable.name, shape_of(dimensions));
    const std::size_t numbers_per_subject = element_count(dimensions) / subjects_.size();
    const std::size_t subjects_per_block = std::max<std::size_t>(1, numbers_per_block / numbers_per_subject);

    hdf5::Shape block_start(dimensions.size());
    hdf5::Shape block_shape = shape_of(dimensions);
    std::vector<double> block;
    auto entry = variable.entries.begin();
    for (std::size_t first = 0; first < subjects_.size(); first += subjects_per_block) {
      const std::size_t count = std::min(subjects_per_block, subjects_.size() - first);
      block.assign(count * numbers_per_subject, missing);
      for (; entry != variable.entries.end() && entry->result->subject < first + count; ++entry)
        copy_replications(*entry, first * numbers_per_subject, block);
      block_start[0] = first;
      block_shape[0] = count;
      dataset.write(block_start, block_shape, block);
    }
    dataset.set("units", variable.first_result().unit);
    attach_scales(group, dataset, dimensions);
  }

  model::Kind kind_;
  std::span<const Outcome> outcomes_;
  std::vector<Variable> variables_;
  std::vector<Dimension> varied_;
  Dimension subjects_;
  Dimension times_{"time", "h"};
  Dimension durations_{"duration", "h"};
  std::optional<Dimension> replications_;
  std::map<std::string, Dimension> labels_;  // by what they label, such as "part"
  std::optional<study::Estimator> estimator_;
};

}  // namespace

void write_measure_group(const hdf5::Object& file, model::Kind kind, const model::Experiment& experiment,
                         std::span<const Outcome> outcomes, const study::TallyStore* tallies) {
  MeasureGroup(kind, experiment, outcomes).write(file, tallies);
}

}  // namespace evram::output
