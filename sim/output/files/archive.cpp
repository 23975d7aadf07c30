#include "sim/output/files/archive.hpp"

#include <boost/crc.hpp>

#include "sim/output/files/hdf5.hpp"

namespace evram::output {

std::int64_t Archive::checksum() const {
  boost::crc_32_type crc;
  crc.process_bytes(numbers.data(), numbers.size() * sizeof(double));
  for (const std::string& word : words) crc.process_bytes(word.c_str(), word.size() + 1);
  return crc.checksum();
}

void ArchiveWriter::field(const std::string& text) {
  const auto [entry, is_new] = word_indices_.try_emplace(text, archive_.words.size());
  if (is_new) archive_.words.push_back(text);
  field(entry->second);
}

void ArchiveReader::field(std::string& text) {
  text = archive_.words[next_integer(0, static_cast<double>(archive_.words.size()) - 1)];
}

void ArchiveReader::field(model::Kind& kind) {
  kind = static_cast<model::Kind>(next_integer(0, static_cast<int>(model::Kind::workshop)));
}

void ArchiveReader::field(model::Axis& axis) {
  axis = static_cast<model::Axis>(next_integer(0, static_cast<int>(model::Axis::durations)));
}

void ArchiveReader::field(study::Agreement& agreement) {
  agreement = static_cast<study::Agreement>(next_integer(0, static_cast<int>(study::Agreement::disagrees)));
}

double ArchiveReader::next_number() {
  if (position_ >= archive_.numbers.size()) throw hdf5::Error();
  const double number = archive_.numbers[position_];
  ++position_;
  return number;
}

std::int64_t ArchiveReader::next_integer(double least, double most) {
  const double number = next_number();
  const bool is_in_range = number >= least && number <= most;  // and so not NaN
  if (!is_in_range) throw hdf5::Error();
  return static_cast<std::int64_t>(number);
}

}  // namespace evram::output
