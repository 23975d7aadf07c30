// The part of HDF5's C interface that evram needs, with handles that close themselves. Use it from one thread only.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace evram::output::hdf5 {

/// HDF5 failed, or a file does not hold what it should. The caller, who knows the file, words the message for the user.
class Error : public std::runtime_error {
 public:
  Error() : std::runtime_error("HDF5 failed") {}
};

using Shape = std::vector<std::size_t>;

/// A file, group, dataset or other thing that HDF5 names by an id. Every call throws Error if it fails.
class Object {
 public:
  /// Takes ownership of an id. HDF5 returns a negative one when it fails, so that throws.
  explicit Object(std::int64_t id);
  Object(Object&& other) noexcept;
  Object& operator=(Object&& other) noexcept;
  ~Object();

  std::int64_t id() const { return id_; }

  /// Unlike the destructor, this reports a failure to write what was left.
  void close();

  // These write and read attributes.
  void set(const std::string& attribute, const std::string& text) const;
  void set(const std::string& attribute, std::int64_t number) const;
  void set(const std::string& attribute, std::uint64_t number) const;
  std::string text(const std::string& attribute) const;
  std::int64_t number(const std::string& attribute) const;

  // These are for a file or a group. `add` makes a dataset, and fills it in row-major order.
  Object add_group(const std::string& name) const;
  Object add(const std::string& name, const Shape& shape, std::span<const double> values) const;
  Object add(const std::string& name, const Shape& shape, std::span<const std::int64_t> values) const;
  Object add(const std::string& name, const Shape& shape, std::span<const std::string> values) const;

  /// Makes a dataset of doubles, to be filled with `write`.
  Object add_blank(const std::string& name, const Shape& shape) const;

  bool has(const std::string& name) const;
  Object open(const std::string& name) const;

  // These are for a dataset.
  std::size_t size() const;
  void write(const Shape& start, const Shape& shape, std::span<const double> values) const;
  void read(std::size_t start, std::span<double> values) const;
  void read(const Shape& start, const Shape& shape, std::span<double> values) const;
  std::vector<std::int64_t> integers() const;
  std::vector<std::string> strings() const;
  void make_scale(const std::string& name) const;
  void attach_scale(const Object& scale, unsigned dimension) const;

 private:
  std::int64_t id_;
};

/// Calls `fill` to write a new file, which replaces any at `path` only once it is whole.
void save(const std::filesystem::path& path, const std::function<void(const Object&)>& fill);

Object open_file(const std::filesystem::path& path);

}  // namespace evram::output::hdf5
