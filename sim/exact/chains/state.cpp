#include "sim/exact/chains/state.hpp"

#include <cassert>
#include <tuple>
#include <utility>

namespace evram::exact {
namespace {

bool comes_before(const Batch& a, const Batch& b) {
  if (a.place != b.place) return a.place < b.place;
  return !is_queue(a.place) && std::tie(a.unit, a.charger) < std::tie(b.unit, b.charger);
}

bool can_merge(const Batch& a, const Batch& b) {
  return a.place == b.place && a.unit == b.unit && a.charger == b.charger;
}

// Writes a number and advances `out`. Each byte holds seven bits, and has the eighth set unless it is the last.
void write_varint(char*& out, unsigned value) {
  for (; value >= 128; value >>= 7) {
    *out = static_cast<char>(value | 128);
    ++out;
  }
  *out = static_cast<char>(value);
  ++out;
}

// Reads such a number and advances `in`.
int read_varint(const char*& in) {
  int value = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(*in);
    ++in;
    value |= (byte & 127) << shift;
    if (byte < 128) return value;
  }
}

std::string_view encode(const State& state, std::string& buffer) {
  constexpr int max_bytes = 20;  // of a batch
  if (buffer.size() < max_bytes * state.size()) buffer.resize(max_bytes * state.size());
  char* out = buffer.data();
  for (const Batch& batch : state) {
    write_varint(out, batch.place);
    write_varint(out, batch.unit);
    write_varint(out, batch.count);
    if (batch.place == plugged) write_varint(out, batch.charger);
  }
  return {buffer.data(), out};
}

}  // namespace

// An insertion sort: it keeps the order of queues, and a state is nearly sorted after one move.
void normalise(State& state) {
  int size = 0;
  for (const Batch batch : state) {
    if (batch.count == 0) continue;
    int place = size;
    while (place > 0 && comes_before(batch, state[place - 1])) --place;
    if (place > 0 && can_merge(batch, state[place - 1])) {
      state[place - 1].count += batch.count;
      continue;
    }
    for (int later = size; later > place; --later) state[later] = state[later - 1];
    state[place] = batch;
    ++size;
  }
  state.resize(size);
}

int StateTable::intern(const State& state) {
  const std::string_view bytes = encode(state, scratch_);
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(bytes));
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].number != none; at = (at + 1) & mask)
    if (slots_[at].hash == hash && bytes_of(slots_[at].number) == bytes) return slots_[at].number;
  slots_[at] = {hash, size()};
  packed_ += bytes;
  starts_.push_back(std::ssize(packed_));
  if (2 * starts_.size() > slots_.size()) grow();
  return size() - 1;
}

void StateTable::read(int number, State& state) const {
  assert(number >= 0 && number < size());
  state.clear();
  const std::string_view bytes = bytes_of(number);
  for (const char* in = bytes.data(); in != bytes.data() + bytes.size();) {
    const int place = read_varint(in);
    const int unit = read_varint(in);
    const int count = read_varint(in);
    const int charger = place == plugged ? read_varint(in) : none;
    state.push_back({place, unit, count, charger});
  }
}

std::string_view StateTable::bytes_of(int number) const {
  return {packed_.data() + starts_[number], packed_.data() + starts_[number + 1]};
}

void StateTable::grow() {
  const auto old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.number == none) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].number != none) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

}  // namespace evram::exact
