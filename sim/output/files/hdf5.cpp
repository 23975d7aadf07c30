#include "sim/output/files/hdf5.hpp"

#include <hdf5.h>
#include <hdf5_hl.h>

#include <cassert>
#include <cerrno>
#include <utility>

#include "sim/output/files/disk.hpp"

namespace evram::output::hdf5 {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>);

void check(herr_t status) {
  if (status < 0) throw Error();
}

void set_up() {
  H5dont_atexit();  // its clean-up crashes on a file that could not be closed, as on a full disk
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // or it would print its errors
}

Object dataspace(const Shape& shape) {
  if (shape.empty()) return Object(H5Screate(H5S_SCALAR));
  const std::vector<hsize_t> sizes(shape.begin(), shape.end());
  return Object(H5Screate_simple(static_cast<int>(sizes.size()), sizes.data(), nullptr));
}

Object text_type() {
  Object type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type.id(), H5T_VARIABLE));
  check(H5Tset_cset(type.id(), H5T_CSET_UTF8));
  return type;
}

/// Keeps things in the order written, as netCDF expects, and leaves out time stamps, so that equal results are equal
/// files.
Object creation_properties(hid_t kind) {
  Object list(H5Pcreate(kind));
  check(H5Pset_obj_track_times(list.id(), false));
  if (kind != H5P_DATASET_CREATE)
    check(H5Pset_link_creation_order(list.id(), H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  return list;
}

Object access_properties() {
  Object list(H5Pcreate(H5P_FILE_ACCESS));
  // A buffered write would fail only when its dataset closes, in a destructor, where the failure would be lost.
  check(H5Pset_sieve_buf_size(list.id(), 0));
  // Files that never change need no locks, and some cluster file systems refuse them.
  check(H5Pset_file_locking(list.id(), false, true));
  return list;
}

/// HDF5 clears two megabytes for every write of strings unless it is given a smaller buffer.
Object transfer_properties() {
  Object list(H5Pcreate(H5P_DATASET_XFER));
  check(H5Pset_buffer(list.id(), 1 << 14, nullptr, nullptr));
  return list;
}

Object create_dataset(hid_t parent, const std::string& name, const Shape& shape, hid_t type, const void* values) {
  Object dataset(H5Dcreate2(parent, name.c_str(), type, dataspace(shape).id(), H5P_DEFAULT,
                            creation_properties(H5P_DATASET_CREATE).id(), H5P_DEFAULT));
  if (values) check(H5Dwrite(dataset.id(), type, H5S_ALL, H5S_ALL, transfer_properties().id(), values));
  return dataset;
}

void create_attribute(hid_t owner, const std::string& name, hid_t type, const void* value) {
  const Object attribute(H5Acreate2(owner, name.c_str(), type, dataspace({}).id(), H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute.id(), type, value));
}

void read_attribute(hid_t owner, const std::string& name, hid_t type, void* value) {
  const Object attribute(H5Aopen(owner, name.c_str(), H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Object(H5Aget_space(attribute.id())).id()) != 1) throw Error();
  check(H5Aread(attribute.id(), type, value));
}

Object select_block(hid_t dataset, const Shape& start, const Shape& shape) {
  Object selection(H5Dget_space(dataset));
  if (H5Sget_simple_extent_ndims(selection.id()) != std::ssize(shape)) throw Error();
  assert(start.size() == shape.size());
  const std::vector<hsize_t> first(start.begin(), start.end());
  const std::vector<hsize_t> count(shape.begin(), shape.end());
  check(H5Sselect_hyperslab(selection.id(), H5S_SELECT_SET, first.data(), nullptr, count.data(), nullptr));
  return selection;
}

/// Copies a string that HDF5 allocated, and frees it.
std::string take_text(char* text) {
  std::string copy = text ? text : "";
  H5free_memory(text);
  return copy;
}

}  // namespace

Object::Object(std::int64_t id) : id_(id) {
  if (id < 0) throw Error();
}

Object::Object(Object&& other) noexcept : id_(std::exchange(other.id_, -1)) {}

Object& Object::operator=(Object&& other) noexcept {
  std::swap(id_, other.id_);
  return *this;
}

Object::~Object() {
  if (id_ >= 0) H5Idec_ref(id_);
}

void Object::close() { check(H5Idec_ref(std::exchange(id_, -1))); }

void Object::set(const std::string& attribute, const std::string& text) const {
  const char* pointer = text.c_str();
  create_attribute(id_, attribute, text_type().id(), &pointer);
}

void Object::set(const std::string& attribute, std::int64_t number) const {
  create_attribute(id_, attribute, H5T_NATIVE_INT64, &number);
}
void Object::set(const std::string& attribute, std::uint64_t number) const {
  create_attribute(id_, attribute, H5T_NATIVE_UINT64, &number);
}

std::string Object::text(const std::string& attribute) const {
  char* pointer = nullptr;
  read_attribute(id_, attribute, text_type().id(), &pointer);
  return take_text(pointer);
}

std::int64_t Object::number(const std::string& attribute) const {
  std::int64_t value = 0;
  read_attribute(id_, attribute, H5T_NATIVE_INT64, &value);
  return value;
}

Object Object::add_group(const std::string& name) const {
  return Object(H5Gcreate2(id_, name.c_str(), H5P_DEFAULT, creation_properties(H5P_GROUP_CREATE).id(), H5P_DEFAULT));
}

Object Object::add(const std::string& name, const Shape& shape, std::span<const double> values) const {
  return create_dataset(id_, name, shape, H5T_NATIVE_DOUBLE, values.data());
}

Object Object::add(const std::string& name, const Shape& shape, std::span<const std::int64_t> values) const {
  return create_dataset(id_, name, shape, H5T_NATIVE_INT64, values.data());
}

Object Object::add(const std::string& name, const Shape& shape, std::span<const std::string> values) const {
  std::vector<const char*> pointers;
  pointers.reserve(values.size());
  for (const std::string& value : values) pointers.push_back(value.c_str());
  return create_dataset(id_, name, shape, text_type().id(), pointers.data());
}

Object Object::add_blank(const std::string& name, const Shape& shape) const {
  return create_dataset(id_, name, shape, H5T_NATIVE_DOUBLE, nullptr);
}

bool Object::has(const std::string& name) const { return H5Lexists(id_, name.c_str(), H5P_DEFAULT) > 0; }
Object Object::open(const std::string& name) const { return Object(H5Oopen(id_, name.c_str(), H5P_DEFAULT)); }

std::size_t Object::size() const { return H5Sget_simple_extent_npoints(Object(H5Dget_space(id_)).id()); }

void Object::write(const Shape& start, const Shape& shape, std::span<const double> values) const {
  check(H5Dwrite(id_, H5T_NATIVE_DOUBLE, dataspace(shape).id(), select_block(id_, start, shape).id(), H5P_DEFAULT,
                 values.data()));
}

void Object::read(std::size_t start, std::span<double> values) const { read(Shape{start}, {values.size()}, values); }

void Object::read(const Shape& start, const Shape& shape, std::span<double> values) const {
  check(H5Dread(id_, H5T_NATIVE_DOUBLE, dataspace(shape).id(), select_block(id_, start, shape).id(), H5P_DEFAULT,
                values.data()));
}

std::vector<std::int64_t> Object::integers() const {
  std::vector<std::int64_t> values(size());
  if (!values.empty()) check(H5Dread(id_, H5T_NATIVE_INT64, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
  return values;
}

std::vector<std::string> Object::strings() const {
  std::vector<char*> pointers(size());
  if (!pointers.empty()) check(H5Dread(id_, text_type().id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, pointers.data()));
  std::vector<std::string> values;
  values.reserve(pointers.size());
  for (char* pointer : pointers) values.push_back(take_text(pointer));
  return values;
}

void Object::make_scale(const std::string& name) const { check(H5DSset_scale(id_, name.c_str())); }
void Object::attach_scale(const Object& scale, unsigned dimension) const {
  check(H5DSattach_scale(id_, scale.id_, dimension));
}

void save(const std::filesystem::path& path, const std::function<void(const Object&)>& fill) {
  set_up();
  PendingFile pending(path);
  try {
    errno = 0;
    Object file(H5Fcreate(pending.path().c_str(), H5F_ACC_TRUNC, creation_properties(H5P_FILE_CREATE).id(),
                          access_properties().id()));
    fill(file);
    file.close();
  } catch (const Error&) {
    fail_to_write(path);
  }
  pending.commit();
}

Object open_file(const std::filesystem::path& path) {
  set_up();
  return Object(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access_properties().id()));
}

}  // namespace evram::output::hdf5
