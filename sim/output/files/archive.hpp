// Fields in a fixed order, kept as two flat lists that HDF5 can store quickly.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "sim/model/measure.hpp"
#include "sim/study/cross_check.hpp"

namespace evram::output {

/// Every field is one number: a text is its index in `words`, and a list starts with its length.
/// Doubles hold counts up to 2^53 exactly.
struct Archive {
  std::vector<double> numbers;
  std::vector<std::string> words;

  std::int64_t checksum() const;
};

// The writer and the reader have the same two calls, so that one function can give the layout to both.

class ArchiveWriter {
 public:
  template <class Scalar>
  void field(const Scalar& value) {
    archive_.numbers.push_back(static_cast<double>(value));
  }
  void field(const std::string& text);

  template <class Item>
  void length(const std::vector<Item>& list) {
    field(list.size());
  }

  const Archive& archive() const { return archive_; }

 private:
  Archive archive_;
  std::map<std::string, std::size_t> word_indices_;
};

/// Throws hdf5::Error if a field is missing or out of range.
class ArchiveReader {
 public:
  explicit ArchiveReader(Archive archive) : archive_(std::move(archive)) {}

  void field(double& value) { value = next_number(); }
  void field(std::string& text);
  void field(model::Kind& kind);
  void field(model::Axis& axis);
  void field(study::Agreement& agreement);

  /// Reads any other whole number. The least that is stored is -1, for study::all_subjects.
  template <class Integer>
  void field(Integer& value) {
    value = static_cast<Integer>(next_integer(-1, 0x1p62));
  }

  /// Resizes the list. Each item takes at least one number, which bounds the memory that a damaged length can claim.
  template <class Item>
  void length(std::vector<Item>& list) {
    list.resize(next_integer(0, static_cast<double>(archive_.numbers.size() - position_)));
  }

 private:
  double next_number();
  std::int64_t next_integer(double least, double most);

  Archive archive_;
  std::size_t position_ = 0;
};

}  // namespace evram::output
