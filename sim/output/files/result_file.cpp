#include "sim/output/files/result_file.hpp"

#include <algorithm>
#include <limits>

#include "sim/output/files/dimension.hpp"
#include "sim/output/files/experiment.hpp"
#include "sim/output/files/stored.hpp"

namespace evram::output {
namespace {

using model::Axis;
using model::Kind;
using study::Estimate;
using study::Outcome;
using study::Result;
using Dimensions = std::vector<Dimension*>;

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

std::vector<Dimension> varied_dimensions(const model::Experiment& experiment) {
  std::vector<Dimension> dimensions;
  for (const model::Variation& variation : experiment.variations) {
    Dimension& dimension = dimensions.emplace_back(Dimension{variation.key, variation.values.size()});
    dimension.numbers = variation.numbers;
    if (variation.numbers.empty()) dimension.texts = variation.values;
    // xarray would turn "days" and the like into time spans, which cannot be selected by number.
    dimension.unit = variation.unit.starts_with('/') ? "1" + variation.unit
                     : variation.unit.empty()        ? ""
                                                     : "1 " + variation.unit;
  }
  return dimensions;
}

hdf5::Shape shape_of(const Dimensions& dimensions) {
  hdf5::Shape shape;
  for (const Dimension* dimension : dimensions) shape.push_back(dimension->size);
  return shape;
}

std::size_t size_of(const Dimensions& dimensions) {
  std::size_t size = 1;
  for (const Dimension* dimension : dimensions) size *= dimension->size;
  return size;
}

void attach_scales(const hdf5::Object& group, const hdf5::Object& dataset, const Dimensions& dimensions) {
  for (unsigned i = 0; i < dimensions.size(); ++i) dataset.attach_scale(dimensions[i]->scale_in(group), i);
}

/// The results that share a name, such as every fleet's `availability` or `watch/LABEL`, at every point.
struct Variable {
  std::string name;
  std::vector<std::pair<std::size_t, const Result*>> results;  // with their points
};

/// One kind of subject: "fleets", say.
class Group {
 public:
  Group(Kind kind, const model::Experiment& experiment, std::span<const Outcome> outcomes)
      : kind_(kind),
        outcomes_(outcomes),
        varied_(varied_dimensions(experiment)),
        subjects_{std::string(singular(kind))} {
    times_.unit = durations_.unit = "h";
    for (std::size_t point = 0; point < outcomes.size(); ++point) {
      for (const double time : outcomes[point].scenario->run.times) times_.include(time);
      for (const double duration : outcomes[point].scenario->run.durations) durations_.include(duration);
      for (const Result& result : outcomes[point].results)
        if (result.kind == kind) include(point, result);
    }
  }

  void write(const hdf5::Object& file, const study::TallyStore* ledger) {
    const hdf5::Object group = file.add_group(std::string(plural(kind_)));
    for (const Variable& variable : variables_) {
      if (ledger) write_replications(group, variable, *ledger);
      write_summaries(group, variable);
    }
  }

 private:
  void include(std::size_t point, const Result& result) {
    subjects_.include(name_of(point, result));
    if (Dimension* labels = labels_of(result)) labels->include(result.label());
    const std::string name = result.stem();
    const auto found = std::ranges::find(variables_, name, &Variable::name);
    (found == variables_.end() ? variables_.emplace_back(Variable{name}) : *found).results.emplace_back(point, &result);
  }

  const std::string& name_of(std::size_t point, const Result& result) const {
    return subject_name(*outcomes_[point].scenario, kind_, result.subject);
  }

  Dimension* labels_of(const Result& result) {
    if (result.label().empty()) return nullptr;
    const std::string kind(model::label_kind(result.name));
    return &labels_.try_emplace(kind, Dimension{kind}).first->second;
  }

  Dimension* curve_of(const Result& result) {
    return result.axis == Axis::none ? nullptr : result.axis == Axis::times ? &times_ : &durations_;
  }

  Dimensions dimensions_of(const Variable& variable) {
    Dimensions dimensions;
    for (Dimension& dimension : varied_) dimensions.push_back(&dimension);
    const Result& first = *variable.results.front().second;
    for (Dimension* dimension : {&subjects_, labels_of(first), curve_of(first)})
      if (dimension) dimensions.push_back(dimension);
    return dimensions;
  }

  /// Where each number of a result lies in its variable, counted in row-major order.
  std::vector<std::size_t> places(std::size_t point, const Result& result) {
    // A run's subjects are in their own order, which saves looking up thousands of names.
    std::size_t at =
        varied_.empty() ? result.subject : point * subjects_.size + subjects_.place(name_of(point, result));
    if (const Dimension* labels = labels_of(result)) at = at * labels->size + labels->place(result.label());
    const Dimension* curve = curve_of(result);
    if (!curve) return {at};
    std::vector<std::size_t> list;
    for (const double time : outcomes_[point].axis(result)) list.push_back(at * curve->size + curve->place(time));
    return list;
  }

  /// `values` gives a result's numbers, or none.
  template <class Values>
  void write_summary(const hdf5::Object& group, const Variable& variable, const std::string& suffix,
                     const Values& values) {
    const Dimensions dimensions = dimensions_of(variable);
    std::vector<double> numbers(size_of(dimensions), missing);
    for (const auto& [point, result] : variable.results) {
      const std::vector<double> own = values(*result);
      const auto at = places(point, *result);
      for (std::size_t i = 0; i < own.size(); ++i) numbers[at[i]] = own[i];
    }
    label(group, group.add(variable.name + suffix, shape_of(dimensions), numbers), variable, dimensions);
  }

  void write_summaries(const hdf5::Object& group, const Variable& variable) {
    for (const auto& [suffix, field] : {std::pair{"_mean", &Estimate::mean},
                                        {"_stderr", &Estimate::error},
                                        {"_low", &Estimate::low},
                                        {"_high", &Estimate::high}}) {
      if (variable.results.front().second->estimates.empty()) break;
      write_summary(group, variable, suffix, [field = field](const Result& result) {
        std::vector<double> values(result.estimates.size());
        std::ranges::transform(result.estimates, values.begin(), field);
        return values;
      });
    }
    write_summary(group, variable, "_exact", [](const Result& result) { return result.exact.points; });
  }

  /// A few subjects at a time, so that memory stays small and so does the number of writes.
  void write_replications(const hdf5::Object& group, const Variable& variable, const study::TallyStore& ledger) {
    if (!estimator_) estimator_.emplace(ledger, 0);
    replications_.size = ledger.batches(0).count();
    Dimensions dimensions = dimensions_of(variable);
    dimensions.push_back(&replications_);
    const hdf5::Object dataset = group.add_blank(variable.name, shape_of(dimensions));
    const std::size_t each = size_of(dimensions) / subjects_.size, step = std::max<std::size_t>(1, (1 << 17) / each);
    hdf5::Shape start(dimensions.size()), shape = shape_of(dimensions);
    std::vector<double> numbers;
    for (auto next = variable.results.begin(); start[0] < subjects_.size; start[0] += step) {
      shape[0] = std::min(step, subjects_.size - start[0]);
      numbers.assign(shape[0] * each, missing);
      for (; next != variable.results.end() && next->second->subject < start[0] + shape[0]; ++next) {
        const Result& result = *next->second;
        const auto at = places(0, result);
        for (int i = 0; result.measure && i < std::ssize(result.estimates); ++i)
          std::ranges::copy(estimator_->values(*result.measure, i),
                            &numbers[at[i] * replications_.size - start[0] * each]);
      }
      dataset.write(start, shape, numbers);
    }
    label(group, dataset, variable, dimensions);
  }

  static void label(const hdf5::Object& group, const hdf5::Object& dataset, const Variable& variable,
                    const Dimensions& dimensions) {
    dataset.set("units", variable.results.front().second->unit);
    attach_scales(group, dataset, dimensions);
  }

  Kind kind_;
  std::span<const Outcome> outcomes_;
  std::vector<Variable> variables_;
  std::vector<Dimension> varied_;
  Dimension subjects_, times_{"time"}, durations_{"duration"}, replications_{"replication"};
  std::map<std::string, Dimension> labels_;  // by their kind
  std::optional<study::Estimator> estimator_;
};

void write_points(const hdf5::Object& file, const model::Experiment& experiment) {
  std::vector<Dimension> varied = varied_dimensions(experiment);
  Dimensions dimensions;
  for (Dimension& dimension : varied) dimensions.push_back(&dimension);
  std::vector<std::string> texts;
  texts.reserve(experiment.points.size());
  for (const auto& point : experiment.points) texts.push_back(point.text);
  attach_scales(file, file.add("scenarios", shape_of(dimensions), texts), dimensions);
}

void write_batch_sizes(const hdf5::Object& file, const study::Batches& batches) {
  std::vector<std::int64_t> sizes(batches.count());
  for (int batch = 0; batch < batches.count(); ++batch) sizes[batch] = batches.size(batch);
  Dimension replications{"replication", sizes.size()};
  attach_scales(file, file.add("batch_size", {sizes.size()}, sizes), {&replications});
}

}  // namespace

void save_result(const std::filesystem::path& path, const model::Experiment& experiment,
                 std::span<const Outcome> outcomes, const study::TallyStore* ledger) {
  if (experiment.is_sweep()) ledger = nullptr;
  hdf5::save(path, [&](const hdf5::Object& file) {
    describe_file(file, experiment, experiment.is_sweep() ? "sweep" : "run");
    std::int64_t events = 0;
    for (const Outcome& outcome : outcomes) events += outcome.events;
    file.set("replications", outcomes.front().replications);
    file.set("events", events);
    if (experiment.is_sweep()) write_points(file, experiment);
    if (ledger) write_batch_sizes(file, ledger->batches(0));
    for (const Kind kind : model::kinds) Group(kind, experiment, outcomes).write(file, ledger);
    store_outcomes(file, experiment, outcomes);
  });
}

}  // namespace evram::output
