// The dimensions of the result file's variables, which xarray and netCDF read as coordinates.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"
#include "sim/output/files/hdf5.hpp"

namespace evram::output {

/// One dimension. Its labels are either texts or numbers. If it has neither, it is labelled 0, 1, 2 and so on.
class Dimension {
 public:
  /// Makes a dimension whose labels are to be added with `include`.
  explicit Dimension(std::string name, std::string unit = "");

  /// Makes a dimension that counts from 0.
  Dimension(std::string name, std::size_t size);

  /// Makes the dimension of a sweep's varied key.
  explicit Dimension(const model::Variation& variation);

  std::size_t size() const { return size_; }

  /// Adds a label, unless it is there already. Texts keep the order in which they come, and numbers are sorted.
  void include(const std::string& text);
  void include(double number);

  /// Finds a label that was added with `include`.
  std::size_t index_of(const std::string& text) const { return text_indices_.at(text); }
  std::size_t index_of(double number) const;

  /// Returns the dataset of the labels, which HDF5 calls a dimension scale. The first call writes it in `group`.
  const hdf5::Object& scale_in(const hdf5::Object& group);

 private:
  hdf5::Object write_labels(const hdf5::Object& group) const;

  std::string name_;
  std::string unit_;
  std::size_t size_ = 0;
  std::vector<std::string> texts_;
  std::vector<double> numbers_;
  std::map<std::string, std::size_t> text_indices_;
  std::optional<hdf5::Object> scale_;
};

/// The dimensions of one variable, the one that changes slowest first.
using Dimensions = std::vector<Dimension*>;

/// Returns a dimension for each varied key of a sweep, and none for a run.
std::vector<Dimension> varied_dimensions(const model::Experiment& experiment);

Dimensions pointers_to(std::vector<Dimension>& dimensions);
hdf5::Shape shape_of(const Dimensions& dimensions);
std::size_t element_count(const Dimensions& dimensions);

/// Ties each dimension of a dataset to its labels, which are written in `group` if they are not there yet.
void attach_scales(const hdf5::Object& group, const hdf5::Object& dataset, const Dimensions& dimensions);

}  // namespace evram::output
