#include "sim/output/files/dimension.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace evram::output {
namespace {

/// Writes "days" as "1 days". Otherwise xarray would turn the values into time spans, which cannot be selected by
/// number.
std::string coordinate_unit(const std::string& unit) {
  if (unit.empty()) return "";
  return unit.starts_with('/') ? "1" + unit : "1 " + unit;
}

}  // namespace

Dimension::Dimension(std::string name, std::string unit) : name_(std::move(name)), unit_(std::move(unit)) {}

Dimension::Dimension(std::string name, std::size_t size) : name_(std::move(name)), size_(size) {}

Dimension::Dimension(const model::Variation& variation)
    : name_(variation.key),
      unit_(coordinate_unit(variation.unit)),
      size_(variation.values.size()),
      numbers_(variation.numbers) {
  if (numbers_.empty()) texts_ = variation.values;
}

void Dimension::include(const std::string& text) {
  assert(!scale_ && numbers_.empty());
  if (text_indices_.contains(text)) return;
  text_indices_[text] = size_;
  texts_.push_back(text);
  ++size_;
}

void Dimension::include(double number) {
  assert(!scale_ && texts_.empty());
  const auto position = std::ranges::lower_bound(numbers_, number);
  if (position != numbers_.end() && *position == number) return;
  numbers_.insert(position, number);
  ++size_;
}

std::size_t Dimension::index_of(double number) const {
  const auto position = std::ranges::lower_bound(numbers_, number);
  assert(position != numbers_.end() && *position == number);
  return position - numbers_.begin();
}

const hdf5::Object& Dimension::scale_in(const hdf5::Object& group) {
  if (scale_) return *scale_;
  scale_ = write_labels(group);
  scale_->make_scale(name_);
  if (!unit_.empty()) scale_->set("units", unit_);
  return *scale_;
}

hdf5::Object Dimension::write_labels(const hdf5::Object& group) const {
  if (!texts_.empty()) return group.add(name_, {size_}, texts_);
  if (!numbers_.empty()) return group.add(name_, {size_}, numbers_);
  std::vector<std::int64_t> counts(size_);
  std::iota(counts.begin(), counts.end(), 0);
  return group.add(name_, {size_}, counts);
}

std::vector<Dimension> varied_dimensions(const model::Experiment& experiment) {
  std::vector<Dimension> dimensions;
  dimensions.reserve(experiment.variations.size());
  for (const model::Variation& variation : experiment.variations) dimensions.emplace_back(variation);
  return dimensions;
}

Dimensions pointers_to(std::vector<Dimension>& dimensions) {
  Dimensions pointers;
  for (Dimension& dimension : dimensions) pointers.push_back(&dimension);
  return pointers;
}

hdf5::Shape shape_of(const Dimensions& dimensions) {
  hdf5::Shape shape;
  for (const Dimension* dimension : dimensions) shape.push_back(dimension->size());
  return shape;
}

std::size_t element_count(const Dimensions& dimensions) {
  std::size_t count = 1;
  for (const Dimension* dimension : dimensions) count *= dimension->size();
  return count;
}

void attach_scales(const hdf5::Object& group, const hdf5::Object& dataset, const Dimensions& dimensions) {
  for (unsigned i = 0; i < dimensions.size(); ++i) dataset.attach_scale(dimensions[i]->scale_in(group), i);
}

}  // namespace evram::output
